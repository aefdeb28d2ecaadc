#!/usr/bin/env bash
# Installs the package in an empty folder and uses it, as root and as `nobody` if run as root.
# It packs the checkout, unless it is given something else to install, such as git+file:///path/to/crewbid.
set -euo pipefail
cd "$(dirname "$0")/.."
checkout=$PWD
folder=$(mktemp -d)
server=
trap '[ -z "$server" ] || kill "$server"; rm -rf "$folder"' EXIT
chmod 755 "$folder"

package=${1:-$folder/$(npm pack --silent --pack-destination "$folder" | tail -n 1)}
cd "$folder"
echo '{ "private": true, "type": "module" }' >package.json
npm install --no-audit --no-fund --loglevel=error "$package"

expected='^\./(package\.json|README\.md|LICENSE|dist/.*\.js|dist/(auction|consensus|client)/.*\.d\.ts|prisma/.*\.(sql|toml|prisma))$'
if (cd node_modules/crewbid && find . -name node_modules -prune -o -type f -print) | grep -Ev "$expected"; then
  echo 'The files above do not belong in the package.' >&2
  exit 1
fi

cat >library.ts <<'TS'
import { clear, type Outcome } from 'crewbid';
import { consensus } from 'crewbid/consensus';
const label: string = consensus({ answers: [{ item: 1, worker: 'a', label: 'cat' }] }).items[0].label;
console.log(label);
const outcome: Outcome = clear({ budget: 100, bids: [{ worker: 'a', amount: 1, value: 1 }] });
console.log(outcome.totalPayment);
TS
"$checkout/node_modules/.bin/tsc" library.ts --strict --module nodenext
cp -r "$checkout/examples" .
printf 'worker,amount,value\na,$2.63,1\n' >bids.csv

shows() { grep -E "$1" || { echo "Expected output that matches: $1" >&2 && exit 1; }; }

# Any arguments are a command that runs the rest as another user.
use_package() {
  local crewbid=$folder/node_modules/.bin/crewbid home
  home=$("$@" mktemp -d -p "$folder/homes")
  "$@" node library.js | shows '^100$'
  "$@" node library.js | shows '^cat$'
  "$@" "$crewbid" clear bids.csv --budget 5 | shows '^Hired +1 of 1'
  for postgres in '' npm; do
    EMBEDDED_POSTGRES=$postgres "$@" "$crewbid" demo | shows '3 of 3 payouts paid'
  done
  export PLATFORM_DEPOSITS=true PLATFORM_KEY=made-up-platform-key OPERATOR_KEY=made-up-operator-key CREWBID_URL
  PORT=0 DATA_DIR=$home WEBHOOK_ALLOW_PRIVATE=true "$@" "$crewbid" serve >/dev/null 2>"$home.log" &
  server=$!
  for _ in $(seq 600); do grep -q . "$home.log" && break || sleep 0.1; done
  if compgen -G '/usr/lib/postgresql/*/bin/initdb' >/dev/null; then shows 'PostgreSQL [0-9]+, from /' <"$home.log"; fi
  CREWBID_URL=$(grep -om 1 'http://.*' "$home.log")
  curl --silent --fail "$CREWBID_URL/health/ready" | shows '"ok"'
  "$@" node examples/survey.mjs | shows '^60 approved answers'
  "$@" node examples/labelling.mjs | shows '5000 of 5000 images'
  "$@" node examples/agency.mjs | shows '^Hired and paid 2'
  "$@" node examples/crew.mjs | shows '^The crew of 4'
  "$@" node examples/crew.mjs --rates | shows '^The crew of 4'
  kill "$server" && wait "$server"
  server=
}

mkdir -m 777 homes
use_package
if [ "$(id -u)" = 0 ]; then use_package setpriv --reuid=65534 --regid=65534 --clear-groups; fi
echo 'The package works.'
