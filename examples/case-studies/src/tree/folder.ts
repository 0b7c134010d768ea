import { action, each, Effect, feature, self, Uuid } from 'detent';

// TypeScript cannot infer a type that holds itself, so this one has a name.
export interface FolderState {
  id: string;
  name: string;
  open: boolean;
  folders: FolderState[];
}

function folder(id: string, name: string, folders: FolderState[] = []): FolderState {
  return { id, name, open: true, folders };
}

export const Folder = feature({
  name: 'Folder',
  state: folder,
  bindable: ['name', 'open'],
  actions: { addTapped: action(), deleteTapped: action() },
  delegate: { deleteRequested: action() },
  children: { folders: each(self) },
}).reduce({
  addTapped(state, _, { deps }) {
    state.open = true;
    state.folders.push(folder(deps.get(Uuid).next(), 'New folder'));
  },
  deleteTapped: (_state, _, { actions }) => Effect.send(actions.deleteRequested()),
  folders: {
    // This hears a folder's own children only. A grandchild's is `folders.folders.deleteRequested`.
    deleteRequested(state, _, { ids: [id] }) {
      state.folders = state.folders.filter((child) => child.id !== id);
    },
  },
});

export function sampleFolders(): FolderState {
  return folder('home', 'Home', [
    folder('photos', 'Photos', [folder('holidays', 'Holidays')]),
    folder('recipes', 'Recipes'),
  ]);
}
