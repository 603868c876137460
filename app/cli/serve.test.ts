import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { get } from 'node:http';
import { expect, test } from 'vitest';
import { CLI, scratchFolder } from './testing/command';

const { run } = scratchFolder();

test('serve gives the app on the loopback address, and nothing beside it', async () => {
  const server = spawn(process.execPath, [CLI, 'serve', '--port', '0']);
  try {
    const [line] = await once(server.stdout, 'data');
    const port = /^Hedgerow is at http:\/\/127\.0\.0\.1:(\d+)\/$/m.exec(line)[1];
    const statusOf = async (path) =>
      (await once(get({ host: '127.0.0.1', port, path, agent: false }), 'response'))[0].resume().statusCode;
    const paths = ['/', '/examples/movies/movies.dtd', '/../node/cli.js', '/%2e%2e/node/cli.js', '/%'];
    expect(await Promise.all(paths.map(statusOf))).toEqual([200, 200, 404, 404, 404]);
    expect(run(`serve --port ${port}`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('is taken'),
    });
  } finally {
    server.kill();
  }
});
