name: Docs
on:
  push:
    branches: [main]
concurrency: pages
permissions:
  contents: read
  pages: write
  id-token: write
jobs:
  deploy:
    runs-on: ubuntu-24.04
    environment: github-pages
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
          cache: npm
      - run: npm run docs
      - uses: actions/upload-pages-artifact@v3
        with:
          path: out/api
      - uses: actions/deploy-pages@v4
