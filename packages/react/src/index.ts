export { DependenciesProvider, useDependency } from './dependencies';
export { Alert } from './modal/alert';
export { Modal } from './modal/modal';
export { createStoreContext, type StoreContext } from './store-context';
export { useBinding } from './use-binding';
export { useCase } from './use-case';
export { useFields } from './use-fields';
export { type RowStore, useEach, useStack } from './use-rows';
export { useScope } from './use-scope';
export { useSelector } from './use-selector';
export { useStore } from './use-store';
export { useStoreState } from './use-store-state';
export { useTask } from './use-task';

export { LoadableList } from './loadable/loadable-list';
export { LoadablePicker } from './loadable/loadable-picker';
export { LoadableView } from './loadable/loadable-view';
