/** An export of one of the user's modules. */
export interface Loaded<Value> {
  value: Value;
  /** Its real path: the command line may have named a link, a folder, or no extension. */
  file: string;
  /** The name of the export. */
  name: string;
  exports: Record<string, unknown>;
  /** The exports of each module that ran with it, by path, if Node's own cache does not have them. */
  loadedWith?: ReadonlyMap<string, object>;
}
