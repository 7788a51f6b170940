/**
 * Bundled in place of `node-fetch`. web3.js imports that only for a Node without `fetch`, and
 * loading it loads the deprecated `punycode`, of which Node then warns.
 */
export default fetch
