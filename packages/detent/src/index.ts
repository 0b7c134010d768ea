export * from '@detent/core';
export * from '@detent/codec';
export * from '@detent/saved';
export * from '@detent/loadable';
export * from '@detent/history';
