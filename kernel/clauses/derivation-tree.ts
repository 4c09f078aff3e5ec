/**
 * The derivation tree of a clause (Meier, section 2.2): the path of clause normalization from a formula to the
 * clause's literals. It follows `classify`, so negations take no step. It is what the Δ-relation consists of.
 */
import { instantiate, type Formula } from '../logic/formula';
import type { Term } from '../logic/term';
import { classify } from '../logic/uniform';

export type Tree<Leaf> =
  | { readonly rule: 'literal'; readonly literal: Leaf }
  | { readonly rule: 'alpha'; readonly part: number; readonly child: Tree<Leaf> }
  | { readonly rule: 'beta'; readonly children: readonly Tree<Leaf>[] }
  | Instantiation<Leaf>;

export interface Instantiation<Leaf> {
  readonly rule: 'gamma' | 'delta';
  /** The instance of a γ, or the Skolem term of a δ. */
  readonly term: Term;
  readonly child: Tree<Leaf>;
}

export const leaf = <Leaf>(literal: Leaf): Tree<Leaf> => ({ rule: 'literal', literal });
export const alpha = <Leaf>(part: number, child: Tree<Leaf>): Tree<Leaf> => ({ rule: 'alpha', part, child });
export const beta = <Leaf>(children: readonly Tree<Leaf>[]): Tree<Leaf> => ({ rule: 'beta', children });

export function underQuantifiers<Leaf>(rule: 'gamma' | 'delta', terms: readonly Term[], body: Tree<Leaf>): Tree<Leaf> {
  return terms.reduceRight((child, term) => ({ rule, term, child }), body);
}

export function branchesOf<Leaf>(tree: Tree<Leaf>): readonly Tree<Leaf>[] {
  return tree.rule === 'literal' ? [] : tree.rule === 'beta' ? tree.children : [tree.child];
}

/** The tree and all its subtrees, from the root down. */
export function subtrees<Leaf>(tree: Tree<Leaf>, found: Tree<Leaf>[] = []): Tree<Leaf>[] {
  found.push(tree);
  for (const branch of branchesOf(tree)) subtrees(branch, found);
  return found;
}

export function leavesOf<Leaf>(tree: Tree<Leaf>): Leaf[] {
  return subtrees(tree).flatMap((subtree) => (subtree.rule === 'literal' ? [subtree.literal] : []));
}

export function mapTree<From, To>(
  tree: Tree<From>,
  onLeaf: (leaf: From) => To,
  onTerm: (term: Term) => Term = (term) => term,
): Tree<To> {
  if (tree.rule === 'literal') return leaf(onLeaf(tree.literal));
  if (tree.rule === 'beta') return beta(tree.children.map((child) => mapTree(child, onLeaf, onTerm)));
  const child = mapTree(tree.child, onLeaf, onTerm);
  return tree.rule === 'alpha' ? alpha(tree.part, child) : { rule: tree.rule, term: onTerm(tree.term), child };
}

export function replaceSubtree<Leaf>(tree: Tree<Leaf>, old: Tree<Leaf>, replacement: Tree<Leaf>): Tree<Leaf> {
  if (tree === old) return replacement;
  if (tree.rule === 'literal') return tree;
  if (tree.rule === 'beta') return beta(tree.children.map((child) => replaceSubtree(child, old, replacement)));
  return { ...tree, child: replaceSubtree(tree.child, old, replacement) };
}

/** The formulas at the branches of a tree that starts at `formula`; nothing if the tree does not fit it. */
export function branchFormulas<Leaf>(formula: Formula, tree: Tree<Leaf>): readonly Formula[] | undefined {
  if (tree.rule === 'literal') return [];
  const uniform = classify(formula);
  if (uniform.type !== tree.rule) return undefined;
  if ('quantified' in uniform) return [instantiate(uniform.quantified, [(tree as Instantiation<Leaf>).term])];
  if (tree.rule === 'alpha') return uniform.parts[tree.part] && [uniform.parts[tree.part]];
  return uniform.parts.length === branchesOf(tree).length ? uniform.parts : undefined;
}

/** The subtrees from the root down to `target`. */
export function pathTo<Leaf>(tree: Tree<Leaf>, target: Tree<Leaf>): Tree<Leaf>[] | undefined {
  if (tree === target) return [tree];
  for (const branch of branchesOf(tree)) {
    const rest = pathTo(branch, target);
    if (rest) return [tree, ...rest];
  }
  return undefined;
}

/** The formula at a subtree, where the tree starts at `formula`. */
export function formulaAt<Leaf>(formula: Formula, tree: Tree<Leaf>, target: Tree<Leaf>): Formula {
  const path = pathTo(tree, target)!;
  return path
    .slice(1)
    .reduce((current, next, i) => branchFormulas(current, path[i])![branchesOf(path[i]).indexOf(next)], formula);
}
