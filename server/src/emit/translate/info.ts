// Makes the config's `info` a valid Info Object of the target. What has no place there becomes an extension.
import { type Json, type JsonObject, isJsonObject } from "../../model/json";
import { words } from "../schema/keywords";

const INFO = words("title summary description termsOfService version");
const CONTACT = words("name url email");
const LICENSE = words("name identifier url");

/** `isNew` from OpenAPI 3.1 on, which added `summary` and a licence's `identifier`. */
export function infoObject(info: JsonObject, isNew: boolean): JsonObject {
  return withExtensions(info, (key, value) => {
    // A manifest gives these two as text, and they are often copied from there.
    const parts = typeof value === "string" ? { name: value } : value;
    if (key === "contact") return isJsonObject(parts) ? withExtensions(parts, textsAmong(CONTACT)) : undefined;
    if (key === "license") return isJsonObject(parts) ? licenseObject(parts, isNew) : undefined;
    return key === "summary" && !isNew ? undefined : textsAmong(INFO)(key, value);
  });
}

function licenseObject(license: JsonObject, isNew: boolean): JsonObject | undefined {
  const name = license.name ?? license.identifier;
  if (typeof name !== "string") return undefined;
  const mayHaveIdentifier = isNew && !("url" in license);
  return withExtensions({ name, ...license }, (key, value) =>
    key === "identifier" && !mayHaveIdentifier ? undefined : textsAmong(LICENSE)(key, value),
  );
}

/** A field's value as the specification wants it, or `undefined` if it has no such field. */
type Fit = (key: string, value: Json) => Json | undefined;

function textsAmong(keys: ReadonlySet<string>): Fit {
  return (key, value) => (keys.has(key) && typeof value === "string" ? value : undefined);
}

function withExtensions(object: JsonObject, fit: Fit): JsonObject {
  const entries = Object.entries(object).flatMap(([key, value]): [string, Json][] => {
    const fitted = key.startsWith("x-") ? value : fit(key, value);
    if (fitted !== undefined) return [[key, fitted]];
    return `x-${key}` in object ? [] : [[`x-${key}`, value]];
  });
  return Object.fromEntries(entries);
}
