#!/usr/bin/env bash
# Shows that the first npm script in a fresh clone runs no install script under npm 10, which ignores `allowScripts`.
# npm is given a shell that only notes what it is asked to run, so no such script could run here even if it tried.
set -euo pipefail
cd "$(dirname "$0")/.."
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT

npm install --prefix "$folder/npm" --ignore-scripts --no-audit --no-fund --loglevel=error npm@10 >/dev/null
mkdir "$folder/clone"
git ls-files -z | xargs -0 cp --parents -t "$folder/clone"
printf '#!/bin/sh\necho "$npm_package_name" >>%s/asked\n' "$folder" >"$folder/shell"
chmod +x "$folder/shell"
touch "$folder/asked"
export PATH=$folder/npm/node_modules/.bin:$PATH npm_config_script_shell=$folder/shell
cd "$folder/clone"
npm --version | grep '^10\.'

node scripts/ready.mjs
node dist/cli/main.js demo | grep 'payouts paid'
if grep . "$folder/asked"; then
  echo 'npm 10 would have run the install scripts above.' >&2
  exit 1
fi

# The shell does see them when they are not held back.
npm rebuild --loglevel=error >/dev/null
grep -x @prisma/engines "$folder/asked" >/dev/null && grep -x @scarf/scarf "$folder/asked" >/dev/null
echo 'No install script ran.'
