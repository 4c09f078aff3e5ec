/** What `build.ts` puts into the bundle. */
declare const FRONT_END_NAME: string;
declare const VOCABULARY: readonly import('../vocabulary').CommandWords[];

declare module '*.css' {
  const text: string;
  export default text;
}
