import { operationIdOf, pathOf, routeText } from "../../../emit/lower/operations";
import { groupBy } from "../../../model/collections";
import type { Component } from "../../../model/component";
import type { Config } from "../../../model/config";
import type { Extent } from "../../../model/text";
import type { ComponentFinding, DocumentContext, DocumentRule } from "../../document-context";
import { invalid } from "./findings";

/** Two paths are the same to a server if they differ only in the names of their parameters. */
function shapeOf(path: string): string {
  return path.replace(/\{[^{}]*\}/g, "{}");
}

function conflictsWithBase(
  config: Config,
  operations: readonly Component[],
  base: NonNullable<DocumentContext["base"]>,
): ComponentFinding[] {
  const routes = new Map(
    base.routes.map(({ method, path, extent }) => [`${method.toUpperCase()} ${shapeOf(path)}`, extent]),
  );
  const paths = groupBy(base.paths, ({ path }) => shapeOf(path));
  const ids = new Map(base.operationIds.map(({ id, extent }) => [id, extent]));
  return operations.flatMap((component) => {
    const [route, path, id] = [
      routeText(config, component.route!),
      pathOf(config, component.route!),
      operationIdOf(component),
    ];
    const conflict = (extent: Extent | undefined, message: string): ComponentFinding[] => {
      const related = extent && [{ span: { file: base.file, ...extent }, message: "The other description" }];
      return related ? [{ component, finding: { ...invalid(message, component.route!.span), related } }] : [];
    };
    const twin = routes.get(shapeOf(route));
    if (twin) return conflict(twin, `\`${route}\` is described in the base file too.`);
    const renamed = paths.get(shapeOf(path))?.find((theirs) => theirs.path !== path);
    return [
      ...conflict(
        renamed?.extent,
        `The base file spells the path \`${path}\` as \`${renamed?.path}\`. OpenAPI allows only one name for each of its parameters.`,
      ),
      ...conflict(
        ids.get(id),
        `An operation in the base file has the id \`${id}\` too. Give this one another with \`@operationId\`.`,
      ),
    ];
  });
}

/** What is wrong between operations: a route or an id that two of them have. */
export const operationConflicts: DocumentRule = {
  codes: ["operation-invalid"],
  check({ config, operations, base }) {
    const pathIn = (component: Component): string => pathOf(config, component.route!);
    const conflicts = (
      keyOf: (component: Component) => string,
      differ: (a: Component, b: Component) => boolean,
      describe: (component: Component) => string,
    ): ComponentFinding[] =>
      [...groupBy(operations, keyOf).values()].flatMap((group) =>
        group.flatMap((component) => {
          const related = group
            .filter((other) => other !== component && differ(component, other))
            .map(({ route }) => ({ span: route!.span, message: "The other operation" }));
          return related.length > 0
            ? [{ component, finding: { ...invalid(describe(component), component.route!.span), related } }]
            : [];
        }),
      );
    const routeOf = (component: Component): string => routeText(config, component.route!);
    return [
      ...conflicts(
        (each) => shapeOf(routeOf(each)),
        () => true,
        (each) =>
          `\`${routeOf(each)}\` is the route of more than one operation, and the document can hold only one of them.`,
      ),
      ...conflicts(
        (each) => shapeOf(pathIn(each)),
        // A framework serves and publishes both, and clients get along with that.
        (a, b) => !a.route!.framework && pathIn(a) !== pathIn(b) && a.route!.method !== b.route!.method,
        (each) =>
          `Another operation has the path \`${pathIn(each)}\` with other names for its parameters, which OpenAPI forbids.`,
      ),
      ...conflicts(
        operationIdOf,
        (a, b) => shapeOf(routeOf(a)) !== shapeOf(routeOf(b)),
        (each) =>
          `Two operations have the id \`${operationIdOf(each)}\`. Give one ${each.route!.idSetting ?? "an `@operationId`"}.`,
      ),
      ...(base ? conflictsWithBase(config, operations, base) : []),
    ];
  },
};
