/** A layout can take seconds, so it runs in a worker of its own that can be ended. */
import { place, type LayoutRequest } from './place';

self.onmessage = ({ data }: MessageEvent<LayoutRequest>) => self.postMessage(place(data));
