/** Equation solution graphs, and the generalized equation proofs that they turn into. */
import type { Printer } from '../syntax/printer';
import { rulesFor, type EquationProof, type Reason } from '../transform/equations/equation-proof';
import type { Equation, SolutionGraph } from '../transform/equations/solution-graph';
import type { Box, Diagram, Edge } from './diagram';
import { math, richTerm } from './rich-text';
import type { Row, Table } from './table';

/** Each equation is a box of its two sides. A link carries the subterm that is the same at both its ends. */
export function solutionGraphDiagram({ name, graph }: Equation, printer: Printer): Diagram {
  const end = (id: string, text: string): Box => ({ id: `${id} box`, cells: [{ id, text, look: 'goal' }] });
  const boxes = [end('from', printer.term(graph!.from)), end('to', printer.term(graph!.to))];
  const [edges, text]: [Edge[], string[]] = [[], [`Graph of ${name}`]];
  const connect = (from: string, to: string, part: SolutionGraph, indentation: string): void => {
    const goal = `${printer.term(part.from)} = ${printer.term(part.to)}`;
    if (part.form === 'reflexivity') return void edges.push({ from, to, label: printer.term(part.from) });
    if (part.form === 'decomposition') {
      text.push(`${indentation}${goal}, argument by argument`);
      return part.parts.forEach((each) => connect(from, to, each, `${indentation}  `));
    }
    const [id, sides] = [`${boxes.length}`, [part.before.to, part.after.from].map((side) => printer.term(side))];
    text.push(`${indentation}${goal}, through ${sides.join(' = ')} (${part.equation.name})`);
    boxes.push({
      id,
      title: part.equation.name,
      look: part.equation.graph && 'equality',
      cells: [
        { id: `${id} left`, text: sides[0] },
        { id: `${id} right`, text: `= ${sides[1]}` },
      ],
    });
    connect(from, `${id} left`, part.before, `${indentation}  `);
    connect(`${id} right`, to, part.after, `${indentation}  `);
  };
  connect('from', 'to', graph!, '  ');
  return { boxes, edges, text: text.join('\n') };
}

function reasonText(reason: Reason): string {
  if (reason.by === 'graph') return reason.instanceOf ? `graph of ${reason.instanceOf.name}` : 'graph';
  return reason.by === 'axiom' ? reason.equation.name : `(${reason.line})`;
}

/** With `withRules`, each step has its number and the rules that apply to it. */
export function equationProofTable(proof: EquationProof, withRules: boolean): Table {
  const equals = math(({ style }) => `${style.sign('=')} `);
  const rows = proof.flatMap(({ number, terms, reasons }): Row[] => [
    { cells: [`(${number})`, [math(({ style }) => style.indent), richTerm(terms[0])], '', ''] },
    ...reasons.map((reason, step) => ({
      cells: [
        '',
        [equals, richTerm(terms[step + 1], 'position' in reason && reason.position.length ? [reason.position] : [])],
        reasonText(reason),
        withRules && rulesFor(reason).length ? `${number} ${step + 1}: ${rulesFor(reason).join(', ')}` : '',
      ],
    })),
  ]);
  return { columns: [{}, { wraps: 1 }, {}, { faint: true }], rows };
}
