/** Packages are imported for their types only. At run time they are JupyterLab's own. */
import type { IEditorLanguageRegistry } from '@jupyterlab/codemirror';
import type { IPlugin, Token } from '@lumino/coreutils';
import { REPLAY_TYPE } from '../frames';
import { cellLanguage } from './cell-language';
import { markProofLines } from './proof-marks';
import { ReplayPlayer, type Renderers } from './replay-player';
import style from './style.css';
import { TPTP } from './tptp-language';

export interface HostPackages {
  '@codemirror/language': typeof import('@codemirror/language');
  '@jupyterlab/codemirror': typeof import('@jupyterlab/codemirror');
  '@jupyterlab/rendermime': { IRenderMimeRegistry: Token<Renderers> };
  '@lumino/widgets': typeof import('@lumino/widgets');
}

type Borrow = <Name extends keyof HostPackages>(name: Name) => Promise<HostPackages[Name]>;
type Plugin = IPlugin<unknown, void>;

/** A lower rank wins. HTML, which shows the same moves as a list, has 50. */
const REPLAY_RANK = 10;

async function highlighting(borrow: Borrow): Promise<Plugin> {
  const { LanguageSupport, StreamLanguage } = await borrow('@codemirror/language');
  return {
    id: `${FRONT_END_NAME}:highlighting`,
    description: 'Highlights the cell language and TPTP.',
    autoStart: true,
    requires: [(await borrow('@jupyterlab/codemirror')).IEditorLanguageRegistry],
    activate(_app, languages: IEditorLanguageRegistry) {
      languages.addLanguage({
        name: 'Proofbook',
        alias: ['pb'],
        mime: 'text/x-proofbook',
        extensions: ['pb'],
        support: new LanguageSupport(StreamLanguage.define(cellLanguage(VOCABULARY))),
      });
      languages.addLanguage({
        name: 'TPTP',
        mime: 'text/x-tptp',
        extensions: ['tptp', 'tstp', 'ax'],
        // As an extension, `p` is taken by Pascal.
        filename: /\.p$/,
        support: new LanguageSupport(StreamLanguage.define(TPTP)),
      });
    },
  };
}

const marks: Plugin = {
  id: `${FRONT_END_NAME}:marks`,
  description: 'Marks the premises and hypotheses of the proof line that is pointed at or has the focus.',
  autoStart: true,
  activate: () => markProofLines(),
};

async function replay(borrow: Borrow): Promise<Plugin> {
  const { Widget } = await borrow('@lumino/widgets');
  return {
    id: `${FRONT_END_NAME}:replay`,
    description: 'Steps through a transformation, with its table and its graph side by side.',
    autoStart: true,
    requires: [(await borrow('@jupyterlab/rendermime')).IRenderMimeRegistry],
    activate(_app, renderers: Renderers) {
      const createRenderer = () => {
        const player = new ReplayPlayer(renderers);
        const widget = new Widget({ node: player.node });
        widget.disposed.connect(() => player.clear());
        return Object.assign(widget, { renderModel: player.load });
      };
      renderers.addFactory({ safe: true, mimeTypes: [REPLAY_TYPE], createRenderer }, REPLAY_RANK);
    },
  };
}

export async function pluginsFor(borrow: Borrow): Promise<Plugin[]> {
  document.head.append(Object.assign(document.createElement('style'), { textContent: style }));
  return [await highlighting(borrow), marks, await replay(borrow)];
}
