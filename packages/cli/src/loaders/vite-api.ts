// The little of Vite that the command uses. Vite is the user's, so its own types are not at hand.
import type { Exports } from './plain-loader';

export interface Vite {
  createServer(config: object): Promise<Server>;
  /** From Vite 6. */
  createServerModuleRunner?(environment: object, options: object): Runner;
}

export interface Server {
  readonly environments: { readonly ssr: object };
  readonly moduleGraph: { idToModuleMap: Map<string, { ssrModule: object | null }> };
  ssrLoadModule(file: string, options: { fixStacktrace: boolean }): Promise<Exports>;
}

export interface Runner {
  readonly evaluatedModules: { idToModuleMap: Map<string, { exports?: object }> };
  import(file: string): Promise<Exports>;
}

/** `vite/module-runner` */
export interface RunnerModule {
  ESModulesEvaluator: new () => { runExternalModule(url: string): Promise<object> };
}
