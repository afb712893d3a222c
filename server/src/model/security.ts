// The config's keys for servers and security, which are OpenAPI's own objects.

/** What `@security` says to opt out. */
export const NO_SECURITY = "none";

/** A scheme, a scope or `&` in `@security`. A scope may be a URL, whose `&` is its own. */
export const SECURITY_WORD = /[^\s,&]+:\/\/[^\s,]*|[^\s,&]+|&/g;

export const SCHEME_TYPES = ["http", "apiKey", "oauth2", "openIdConnect", "mutualTLS"] as const;

/** The URLs that each flow of OAuth 2 needs. */
export const FLOW_URLS = {
  authorizationCode: ["authorizationUrl", "tokenUrl"],
  clientCredentials: ["tokenUrl"],
  password: ["tokenUrl"],
  implicit: ["authorizationUrl"],
  deviceAuthorization: ["deviceAuthorizationUrl", "tokenUrl"],
} as const;

export interface ServerSetting {
  /** It may be relative, and may hold `{variables}`. */
  url: string;
  description?: string;
  variables?: Record<string, { default: string; enum?: string[]; description?: string }>;
  [key: string]: unknown;
}

export interface FlowSetting {
  authorizationUrl?: string;
  tokenUrl?: string;
  refreshUrl?: string;
  /** A description of each scope, by its name. */
  scopes: Record<string, string>;
  [key: string]: unknown;
}

export interface SchemeSetting {
  type: (typeof SCHEME_TYPES)[number];
  description?: string;
  /** For `http`: the word in the `Authorization` header, such as `bearer` or `basic`. */
  scheme?: string;
  /** For `bearer`: a hint such as `JWT`. */
  bearerFormat?: string;
  /** For `apiKey`: the name of the header, the query parameter or the cookie. */
  name?: string;
  /** For `apiKey`: where it is sent. */
  in?: "header" | "query" | "cookie";
  /** For `oauth2`. */
  flows?: { [Flow in keyof typeof FLOW_URLS]?: FlowSetting };
  /** For `openIdConnect`. */
  openIdConnectUrl?: string;
  [key: string]: unknown;
}

/** What it takes to check a use of a scheme, whether the config or the base file declares it. */
export interface SchemeFacts {
  /** Unknown behind a `$ref`. */
  type?: string;
  /** For `oauth2`, those of all its flows. */
  scopes: string[];
}
