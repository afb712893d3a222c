import type { Role, UserId } from "./user";

export type GroupId = string;

// Most generators give these two maps one schema, and the docs show `additionalProp1` for both.
export interface Permissions {
  byUser: Record<UserId, Role>;
  byGroup: Record<GroupId, Role>;
}
