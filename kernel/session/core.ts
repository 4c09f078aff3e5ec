import { problemFrom } from '../logic/problem';
import { search } from '../prover/search';
import { SCHEDULE } from '../prover/schedule';
import type { Warning } from '../syntax/source';
import { looksLikeTptp, readTptpStatements } from '../syntax/tptp-file';
import { proofTable } from '../views/proof-table';
import { tableAsText } from '../views/table';
import { DECLARATION_COMMANDS } from './commands/declarations';
import { EQUATION_COMMANDS } from './commands/equations';
import { FILE_COMMANDS } from './commands/files';
import { GENERAL_COMMANDS } from './commands/general';
import { GRAPH_COMMANDS } from './commands/graphs';
import { NOTATION_COMMANDS } from './commands/notation';
import { PROOF_COMMANDS } from './commands/proofs';
import { PROVING_COMMANDS } from './commands/proving';
import { SORT_COMMANDS } from './commands/sorts';
import { STEPPING_COMMANDS } from './commands/stepping';
import { valueOf, type Extension, type Registry } from './extension';
import { registryOf } from './registry';
import { CORE_SETTINGS, MEMORY, VIEW } from './settings';
import { NOTATION } from './stating';

/** What Proofbook can do with no extension. */
export const CORE: Extension = {
  name: 'core',
  commands: [
    ...DECLARATION_COMMANDS,
    ...SORT_COMMANDS,
    ...NOTATION_COMMANDS,
    ...PROVING_COMMANDS,
    ...STEPPING_COMMANDS,
    ...PROOF_COMMANDS,
    ...GRAPH_COMMANDS,
    ...EQUATION_COMMANDS,
    ...FILE_COMMANDS,
    ...GENERAL_COMMANDS,
  ],
  settings: [...CORE_SETTINGS, NOTATION],
  provers: [
    {
      name: 'builtin',
      summary: 'Superposition, with a finite model finder beside it.',
      search: (form, { budget, host, state }) => search(form, budget, SCHEDULE, host.threads?.(valueOf(MEMORY, state))),
    },
  ],
  formats: [
    {
      name: 'text',
      summary: 'Plain text.',
      layouts: VIEW.choices,
      write: async ({ proof, notation }, layout = VIEW.initial, context) =>
        layout === VIEW.initial
          ? `${tableAsText(proofTable(proof().lines), notation)}\n`
          : `${await context.registry.views.get(layout).write(proof(), notation, context)}\n`,
    },
  ],
  problemReaders: [
    {
      name: 'tptp',
      recognises: looksLikeTptp,
      read(text, name, { host }) {
        const warnings: Warning[] = [];
        return { problem: problemFrom(name, readTptpStatements(text, host.resolveInclude, warnings)), warnings };
      },
    },
  ],
};

/** For text that is only to be read as a problem: with these commands it can state things, but run nothing. */
export function declarationsOnly({ commands: all, problemReaders }: Registry): Registry {
  const commands = [...DECLARATION_COMMANDS, ...SORT_COMMANDS, ...NOTATION_COMMANDS, all.get('set')];
  const registry = registryOf([{ name: 'declarations', commands, settings: [NOTATION], problemReaders }]);
  return { ...registry, withheld: all.names };
}
