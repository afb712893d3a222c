// A project's first config, for `schemascope init` and the editor alike. It needs no analysis of types.
export { type ConfigDraft, draftConfig } from "../project/init/draft";
