/** libxml2-wasm in a worker, as an app that was built on it would have it. */
import { expose } from 'comlink';
import { ParseOption, XmlDocument } from 'libxml2-wasm';

let held: XmlDocument | undefined;

const peer = {
  async load(file: Blob): Promise<void> {
    held?.dispose();
    held = XmlDocument.fromBuffer(new Uint8Array(await file.arrayBuffer()), {
      option: ParseOption.XML_PARSE_HUGE | ParseOption.XML_PARSE_NOENT,
    });
  },
  evaluate: (xpath: string) => held?.eval(xpath) as number | string,
};

export type Peer = typeof peer;

expose(peer);
// Messages that come while the module above is loading are lost, so the page waits for this.
self.postMessage('ready');
