export { controllableEndpoint, type ControllableEndpoint } from './controllable-endpoint';
export { controllableStream, type ControllableStream } from './controllable-stream';
