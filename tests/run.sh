#!/usr/bin/env bash
# Installs what the tests need (on Debian or Ubuntu), then lints, type-checks and tests. Arguments go to pytest.
set -euo pipefail
cd "$(dirname "$0")/.."

packages=(chromium espeak-ng fonts-liberation git libasound2-plugins libatomic1 libhamlib-utils libnss3-tools libportaudio2 pulseaudio pulseaudio-utils)
command -v node >/dev/null || packages+=(nodejs)
command -v npm >/dev/null || packages+=(npm)
if ! command -v apt-get >/dev/null; then
  echo "No apt-get here, so install the equivalents of these yourself: ${packages[*]}" >&2
elif [ "$(dpkg-query -W -f '${Status}\n' "${packages[@]}" 2>/dev/null | grep -c 'ok installed')" -lt "${#packages[@]}" ]; then
  as_root=$([ "$(id -u)" = 0 ] || echo sudo)
  $as_root apt-get update -qq
  $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${packages[@]}"
fi

python3 -m venv .venv
. .venv/bin/activate
pip install --quiet --editable '.[test]'
npm ci --silent --no-audit --no-fund

ruff check .
ruff format --check .
mypy
mypy --platform win32 parvoice  # the benchmarks are for Linux alone
lint-imports
npm run --silent check
pytest -q -n 2 --dist worksteal "$@"
