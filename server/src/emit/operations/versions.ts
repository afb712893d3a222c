// What each version of OpenAPI can say of operations.
import { words } from "../schema/keywords";

export interface Version {
  /** As a document declares it. */
  number: string;
  /** The methods that have a field in a Path Item Object. */
  methods: ReadonlySet<string>;
  /** Where the operations of other methods go. */
  others: string;
  /** The types of security scheme for which a requirement may list scopes or roles. */
  scoped: ReadonlySet<string>;
}

const METHODS = "get put post delete options head patch";

export const SWAGGER_2_0: Version = {
  number: "2.0",
  methods: words(METHODS),
  // The name that the OpenAPI Initiative has registered for versions before 3.2.
  others: "x-oai-additionalOperations",
  scoped: words("oauth2"),
};

export const OPENAPI_3_0: Version = {
  ...SWAGGER_2_0,
  number: "3.0.3",
  methods: words(`${METHODS} trace`),
  scoped: words("oauth2 openIdConnect"),
};

export const OPENAPI_3_1: Version = {
  ...OPENAPI_3_0,
  number: "3.1.0",
  scoped: words("oauth2 openIdConnect apiKey http mutualTLS"),
};

export const OPENAPI_3_2: Version = {
  ...OPENAPI_3_1,
  number: "3.2.0",
  methods: words(`${METHODS} trace query`),
  others: "additionalOperations",
};
