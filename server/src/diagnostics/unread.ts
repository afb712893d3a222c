import { type ModelAccess, leavesOf } from "../emit/lower/leaves";
import { type Node, walk } from "../model/node";

// What couldn't be read has a diagnostic of its own. Any other verdict on it would be a guess.

function isUnreadItself(node: Node): boolean {
  return node.kind === "fault" || (node.kind === "object" && !!node.partial);
}

/** Whether one of the type's alternatives is unknown, or has unknown members. */
export function isUnread(model: ModelAccess, node: Node): boolean {
  return leavesOf(model, node).some(({ node: leaf }) => isUnreadItself(leaf));
}

/** Whether anything in the type is unknown, however deep. */
export function holdsUnread({ lookup }: ModelAccess, start: Node): boolean {
  const pending = new Set([start]);
  let found = false;
  for (const each of pending) {
    walk(each, ({ node }) => {
      found ||= isUnreadItself(node);
      const target = node.kind === "ref" && !found && lookup(node.identity);
      if (target) pending.add(target.node);
    });
  }
  return found;
}
