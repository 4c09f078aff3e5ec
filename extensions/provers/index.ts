import type { Command, Extension, Prover } from '../../kernel/session/extension';
import { looksLikeProof } from './formats/recognise';
import { locate, PROGRAMS } from './programs';

const provers = PROGRAMS.map((program): Prover => ({
  name: program.name,
  summary: program.summary,
  locate: (context) => locate(program, context),
  search: async (form, context) => (await import('./calls/call')).callProver(program, form, context),
}));

const listProvers: Command = {
  name: 'provers',
  group: 'Proving',
  usage: '',
  summary: 'Lists the provers, with where each is installed or how to get it.',
  details: 'Use one with `prove using e`, or for the rest of the session with `set prover e`.',
  example: 'provers',
  run: async (call) => (await import('./listing')).showProvers(call),
};

export const extension: Extension = {
  name: 'provers',
  commands: [listProvers],
  provers,
  proofReaders: [
    {
      name: 'prover output',
      recognises: looksLikeProof,
      read: async (...given) => (await import('./import')).importProof(...given),
    },
  ],
  settings: PROGRAMS.map(({ path }) => path),
};
