/** A browser script or a style sheet with all its imports, as text. tsup.config.ts makes it. */
declare module '*?bundled' {
  const text: string;
  export default text;
}
