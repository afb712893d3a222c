import type { JsonObject } from "../../model/json";
import { asSchema, present, words } from "../schema/keywords";
import { unlessEmpty } from "./common";

const SCHEMES = words("http https ws wss");

interface Address {
  scheme?: string;
  host?: string;
  basePath?: string;
}

/** With each variable at its default. `undefined` for a URL that Swagger 2.0 can't hold, such as `../v2`. */
function addressOf({ url, variables = {} }: JsonObject): Address | undefined {
  const filled = (url as string).replace(/\{([^{}]*)\}/g, (written, name: string) => {
    const value = asSchema(asSchema(variables)[name] ?? {}).default;
    return typeof value === "string" ? value : written;
  });
  const match = /^(?:(?:([a-z]+):)?\/\/([^/:{}\\ ]+(?::\d+)?))?(\/[^{}]*)?$/i.exec(filled);
  const scheme = match?.[1]?.toLowerCase();
  if (!match || (scheme !== undefined && !SCHEMES.has(scheme))) return undefined;
  return { scheme, host: match[2], basePath: match[3]?.replace(/\/+$/, "") || undefined };
}

/** Swagger 2.0 has one host and base path, which the first server gives. `lost` has the indexes of those elsewhere. */
export function swaggerServers(servers: readonly JsonObject[]): { fields: JsonObject; lost: number[] } {
  const addresses = servers.map(addressOf);
  const first = addresses.find((address) => address !== undefined);
  const isKept = (address: Address | undefined): address is Address =>
    !!address && address.host === first?.host && address.basePath === first?.basePath;
  const schemes = new Set(addresses.filter(isKept).flatMap(({ scheme }) => scheme ?? []));
  return {
    fields: present({ host: first?.host, basePath: first?.basePath, schemes: unlessEmpty([...schemes]) }),
    lost: addresses.flatMap((address, index) => (isKept(address) ? [] : index)),
  };
}
