export type { QueueClient } from './client-types.js';
export type { ConnectOptions } from './client.js';
export { connect } from './connect.js';
export { startWorker, type QueueWorker, type WorkerOptions } from './worker.js';
