// `npm start -- ARGS` is `spume ARGS`. With no arguments it runs a dam break.
import './build.js';

// npm runs scripts at the top of the checkout, but paths mean what they do where the user typed them.
process.chdir(process.env.INIT_CWD ?? '.');
if (process.argv.length === 2) process.argv.push('run', 'dam-break-2d');
await import('../apps/cli/bin/spume.js');
