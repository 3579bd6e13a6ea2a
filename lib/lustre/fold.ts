/**
 * Computes a result for each node from the results of its children, left to right. It keeps its
 * own stack, so an expression may be as deep as it is long. `childrenOf` is called on the way
 * down and `combine` on the way up. With `known`, a shared node is visited once.
 */
export function fold<Node, Result>(
  root: Node,
  childrenOf: (node: Node) => readonly Node[],
  combine: (node: Node, results: Result[]) => Result,
  known?: Map<Node, Result>,
): Result {
  const path: { node: Node; children: readonly Node[]; results: Result[] }[] = [];
  const answer: Result[] = [];
  const enter = (node: Node, results: Result[]): void => {
    if (known?.has(node)) results.push(known.get(node) as Result);
    else path.push({ node, children: childrenOf(node), results: [] });
  };
  enter(root, answer);
  for (let top = path.at(-1); top; top = path.at(-1)) {
    const { node, children, results } = top;
    if (results.length < children.length) {
      enter(children[results.length] as Node, results);
      continue;
    }
    path.pop();
    const result = combine(node, results);
    known?.set(node, result);
    (path.at(-1)?.results ?? answer).push(result);
  }
  return answer[0] as Result;
}

/** Puts each node after those it depends on. Every cycle holds some `head` of `onCycle`. */
export function dependencyOrder<Node>(
  nodes: Iterable<Node>,
  dependenciesOf: (node: Node) => readonly Node[],
  onCycle: (head: Node, members: () => Node[]) => void,
): Node[] {
  const open = new Set<Node>();
  const done = new Set<Node>();
  const top = Symbol();
  const isEntered: boolean[] = [];
  const childrenOf = (node: Node | typeof top): readonly Node[] => {
    if (node === top) return [...nodes];
    if (open.has(node)) onCycle(node, () => [...open].slice([...open].indexOf(node)));
    const isNew = !open.has(node) && !done.has(node);
    isEntered.push(isNew);
    if (!isNew) return [];
    open.add(node);
    return dependenciesOf(node);
  };
  fold<Node | typeof top, undefined>(top, childrenOf, (node) => {
    if (node === top || !isEntered.pop()) return;
    open.delete(node);
    done.add(node);
  });
  return [...done];
}

/** The item at a place that is known to be filled. */
export function nth<Item>(items: ArrayLike<Item>, place: number): Item {
  const item = items[place];
  if (item === undefined) throw new RangeError(`There is no item ${place} of ${items.length}`);
  return item;
}

/** The entry for a key that is known to be present. */
export function entry<Key, Item>(map: ReadonlyMap<Key, Item>, key: Key): Item {
  const item = map.get(key);
  if (item === undefined) throw new RangeError(`There is no entry for ${String(key)}`);
  return item;
}
