import { expose } from 'comlink';
import { createService } from './service';

expose(createService());

// No event tells the page that a worker has gone. But its locks are let go, and the page waits for this one.
void navigator.locks?.request(self.name, () => {
  self.postMessage('locked');
  return new Promise(() => undefined);
});
