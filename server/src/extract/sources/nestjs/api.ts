// The roots of a NestJS document: its operations and its extra models.
import { uniqueBy } from "../../../model/collections";
import { shortHash } from "../../../model/hash";
import { type Identity, variantOf } from "../../../model/identity";
import { abbreviate } from "../../../model/text";
import type { ts } from "../../../project/compiler";
import { moduleIdentity } from "../../types/identities";
import { type ClassValue, type Unknown, is, unknown } from "../../values/value";
import type { Claims } from "../source";
import { bootstrapOf, documentOption } from "./bootstrap";
import { inheritedDecorators } from "./component";
import { documentPartsOf } from "./document-parts";
import { type MountedController, mountedControllers } from "./modules";
import { identityOfModel, recipeOf } from "./recipes";
import { type Handler, type HandlerRoute, handlersOf, isExcluded, routesOf } from "./routes";
import type { Nest } from "./settings";

export function operationIdentity(
  nest: Nest,
  controller: ClassValue,
  handler: string,
  route: HandlerRoute,
): Identity | undefined {
  const [own, recipe] = [identityOfModel(nest, controller), recipeOf(controller)];
  if (!own || !recipe) return undefined;
  const method = moduleIdentity(nest.cx, own.file, [...own.path, handler], "method");
  const label = [
    route.method.toUpperCase(),
    route.refused ?? route.path,
    route.id,
    ...(own.detail ? [shortHash(own.id)] : []),
  ].join(" ");
  return variantOf(method, label, { controller: recipe, handler, route: { ...route } });
}

export function operationsOf(
  nest: Nest,
  mounted: MountedController,
  gaps: Unknown[],
): { handler: Handler; identity: Identity }[] {
  const bootstrap = bootstrapOf(nest);
  const { controller } = mounted;
  const own = inheritedDecorators(nest, controller);
  if (isExcluded(own, "ApiExcludeController")) return [];
  const handlers = handlersOf(nest, controller, gaps);
  // Otherwise each operation reports them.
  if (handlers.size === 0) gaps.push(...own.unread);
  return [...handlers]
    .filter(([, { decorators }]) => !isExcluded(decorators, "ApiExcludeEndpoint"))
    .flatMap(([name, handler]) =>
      routesOf(nest, bootstrap, mounted, handler, gaps).flatMap((route) => {
        const identity = operationIdentity(nest, controller, name, route);
        if (!identity) gaps.push(unknown(controller.node.name ?? controller.node));
        return identity ? [{ handler, identity }] : [];
      }),
    );
}

export function claimNestApi(nest: Nest): Claims {
  const bootstrap = bootstrapOf(nest);
  const gaps = [...bootstrap.unread];
  const operations = mountedControllers(nest, bootstrap, gaps).flatMap((mounted) => operationsOf(nest, mounted, gaps));
  const extra = documentOption(bootstrap, "extraModels");
  if (is(extra, "unknown") || (is(extra, "list") && extra.partial))
    gaps.push(is(extra, "list") ? extra.partial! : extra);
  const models = (is(extra, "list") ? extra.items : []).flatMap((each) => identityOfModel(nest, each) ?? []);
  const document = documentPartsOf(nest, bootstrap, gaps);
  const unread = (node: ts.Node, message: string): Claims["problems"][number] => ({
    code: "value-unread",
    severity: "information",
    message,
    span: nest.cx.spanOf(node),
  });
  return {
    claims: [...operations.map(({ identity }) => identity), ...models].map((identity, order) => ({
      identity,
      by: "name",
      order,
    })),
    problems: [
      ...uniqueBy(gaps, ({ node }) => node).map(({ node }) =>
        unread(
          node,
          `\`${abbreviate(node.getText(), 50)}\` can't be worked out without running the code. NestJS's document may differ from the one that Schemascope shows.`,
        ),
      ),
      ...bootstrap.others.map((node) =>
        unread(
          node,
          "This isn't read, since a project has one app and one document. Another app needs a tsconfig.json of its own.",
        ),
      ),
    ],
    document,
  };
}
