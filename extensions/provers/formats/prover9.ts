/** Prover9's own proofs: `14 formula # label(name).  [para(3(a,1),2(a,2)),rewrite([4(2)])].` */
import { textOf, type Span } from '../../../kernel/syntax/source';
import type { Report, ReportedStep } from '../report';
import { linesOf, sectionsOf, type Line } from './lines';
import { operatorScanner, OperatorSyntax } from './operator-syntax';
import { deniedAfterConjecture } from './tstp-dialects';

/** Labels that are no names: Prover9's own, and the roles that its TPTP converter adds. */
const NO_NAME = /^(?:non_clause|goal|axiom|hypothesis|conjecture|negated_conjecture|definition|lemma|theorem)$/;

interface Prover9Step extends ReportedStep {
  readonly justification: string;
}

function readStep({ groups: [name], span, rest }: Line, syntax: OperatorSyntax): Prover9Step {
  const scanner = operatorScanner(rest);
  const formula = syntax.read(scanner);
  const [, attributes = '', justification] =
    scanner.read(/(#.*)?\.\s+\[(.*)\]\./y) ?? scanner.expected('a full stop and a justification');
  if (justification === 'assumption' || justification === 'goal') {
    const labels = [...attributes.matchAll(/label\("?([^")]+)"?\)/g)].map(([, label]) => label);
    const label = labels.find((each) => !NO_NAME.test(each));
    const role = justification === 'goal' ? 'conjecture' : 'axiom';
    return { name, formula, kind: 'input', parents: [], role, label, span, justification };
  }
  // The brackets after a clause's number hold a position in it.
  const parents = justification.replace(/(?<=\d[A-Z]*)\([^()]*\)/g, '').match(/\b\d+[A-Z]*\b/g) ?? [];
  return { name, formula, kind: 'derived', parents, span, justification };
}

export function readProver9(span: Span, prologVariables?: boolean): Report[] {
  const syntax = new OperatorSyntax('prover9', textOf(span), prologVariables);
  return sectionsOf(span, /^=+ PROOF =+/gm, /^=+ end of proof/m).map((section) => {
    const steps = linesOf(section, /^\s*(\d+[A-Z]*) /).map((line) => readStep(line, syntax));
    const restates = ({ justification }: Prover9Step): boolean => justification.startsWith('expand_def');
    return { steps: deniedAfterConjecture(steps, restates) };
  });
}
