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
  /** The methods on which tools have to ignore a request's body. */
  bodiless: ReadonlySet<string>;
  /** The keys and the types of security schemes and servers that only later versions have. */
  lacks: ReadonlySet<string>;
  /** A discriminator may name the member that a value without the field is. */
  defaultMapping?: true;
  /** Its Info Object has `summary`, and a licence has `identifier`. */
  hasNewInfo: boolean;
}

const METHODS = "get put post delete options head patch";
const SINCE_3_2 = "deviceAuthorization oauth2MetadataUrl deprecated name";

export const SWAGGER_2_0: Version = {
  number: "2.0",
  methods: words(METHODS),
  // The name that the OpenAPI Initiative has registered for versions before 3.2.
  others: "x-oai-additionalOperations",
  scoped: words("oauth2"),
  bodiless: new Set(),
  lacks: words(`${SINCE_3_2} mutualTLS`),
  hasNewInfo: false,
};

export const OPENAPI_3_0: Version = {
  ...SWAGGER_2_0,
  number: "3.0.3",
  methods: words(`${METHODS} trace`),
  scoped: words("oauth2 openIdConnect"),
  bodiless: words("get head delete"),
};

export const OPENAPI_3_1: Version = {
  ...OPENAPI_3_0,
  number: "3.1.0",
  scoped: words("oauth2 openIdConnect apiKey http mutualTLS"),
  bodiless: new Set(),
  lacks: words(SINCE_3_2),
  hasNewInfo: true,
};

export const OPENAPI_3_2: Version = {
  ...OPENAPI_3_1,
  number: "3.2.0",
  methods: words(`${METHODS} trace query`),
  others: "additionalOperations",
  lacks: new Set(),
  defaultMapping: true,
};
