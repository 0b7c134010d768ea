import { Uuid } from 'detent';
import { testStore } from 'detent/vitest';
import { it } from 'vitest';
import { Folder, sampleFolders } from '../src/tree/folder';

const photos = Folder.actions.folders('photos');
const holidays = photos.folders('holidays');

it('opens a folder to add to it, and renames the new one, three levels down', async () => {
  const store = testStore(Folder, {
    state: sampleFolders(),
    dependencies: (d) => d.set(Uuid, { next: () => 'new' }),
  });
  await store.send(holidays.set({ open: false }), (s) => {
    s.folders[0].folders[0].open = false;
  });
  await store.send(holidays.addTapped(), (s) => {
    s.folders[0].folders[0].open = true;
    s.folders[0].folders[0].folders = [Folder.state('new', 'New folder')];
  });
  await store.send(holidays.folders('new').set({ name: 'Lisbon' }), (s) => {
    s.folders[0].folders[0].folders[0].name = 'Lisbon';
  });
});

it('deletes a folder from its own parent, and from no other', async () => {
  const store = testStore(Folder, { state: sampleFolders() });
  await store.send(holidays.deleteTapped());
  await store.receive(holidays.deleteRequested(), (s) => {
    s.folders[0].folders = [];
  });
});
