export * from './probing/index';
export * from './waiting/index';
export * from './mocks/index';
export * from './explorer/index';
