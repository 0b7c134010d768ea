import { type IDBPDatabase, openDB } from 'idb';

export const STORE = 'detent';

export type Database = IDBPDatabase<{ [STORE]: { key: string; value: string } }>;

/** The way to a database. It opens it again when the browser, or other code, has closed it. */
export class Connection {
  /** Other code deleted the database, and nothing here has made it again. */
  isDeleted = false;
  private database: Database | undefined;
  private opening: Promise<Database> | undefined;
  private isClosed = false;

  constructor(
    private readonly name: string,
    private readonly onReopen: () => void,
  ) {}

  /** Calls take turns in order. While the database is open, `work` starts before this returns. */
  async use<T>(work: (database: Database) => Promise<T>): Promise<T> {
    if (this.isClosed) throw new Error('this storage has been closed');
    const { database } = this;
    if (!database || !isOpen(database)) return (this.opening ??= this.open()).then(work);
    try {
      return await work(database);
    } catch (error) {
      // Safari's word for a connection that it has lost, and does not close.
      if ((error as Error | null)?.name === 'UnknownError') database.close();
      throw error;
    }
  }

  /** For good, once the work that has begun is done. */
  close(): void {
    this.isClosed = true;
    this.database?.close();
    this.opening?.then(
      (database) => database.close(),
      () => {},
    );
  }

  private open(): Promise<Database> {
    const opening = openOwn(this.name);
    // Not awaited, so that no new work can come between this and the work that has waited.
    opening.then(
      (database) => this.adopt(database),
      () => (this.opening = undefined),
    );
    return opening;
  }

  private adopt(database: Database): void {
    const isFirst = !this.database;
    this.database = database;
    this.opening = undefined;
    this.isDeleted = false;
    // Whoever deletes the database would otherwise wait for as long as this tab is open.
    database.addEventListener('versionchange', ({ newVersion }) => {
      this.isDeleted = newVersion === null;
      database.close();
    });
    if (!isFirst) this.onReopen();
  }
}

/** The `close` event comes late or never, so this asks, with a transaction that cannot start. */
function isOpen(database: Database): boolean {
  try {
    database.transaction([]);
  } catch (error) {
    return (error as Error).name !== 'InvalidStateError';
  }
  return true;
}

async function openOwn(name: string): Promise<Database> {
  const database: Database = await openDB(name, undefined, {
    upgrade: (made) => void made.createObjectStore(STORE),
  });
  if (database.objectStoreNames.contains(STORE)) return database;
  database.close();
  throw new Error('it belongs to other code. Choose another name.');
}
