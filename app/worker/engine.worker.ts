import { expose } from 'comlink';
import { Service } from './service';

expose(new Service());

// No event tells the page that a worker has gone. But its locks are let go, and the page waits for this one.
void navigator.locks?.request(self.name, () => {
  self.postMessage('locked');
  return new Promise(() => undefined);
});
