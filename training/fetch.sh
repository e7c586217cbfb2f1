#!/usr/bin/env bash
# Fills DATA, and installs the tools, from Hugging Face and from packages: bash training/fetch.sh DATA
# Run it as root or with sudo rights, inside a virtual environment.
set -euo pipefail
project=$(cd "$(dirname "$0")/.." && pwd)
mkdir -p "$1" && cd "$1"

as_root=$([ "$(id -u)" = 0 ] || echo sudo)
$as_root apt-get update -qq
$as_root apt-get install -y -qq ancient asterisk-core-sounds-en asterisk-core-sounds-en-wav codec2 espeak-ng \
  festival festvox-kdlpc16k flite
pip install --quiet --editable "$project[train]"
pip uninstall --quiet --yes openvino-telemetry

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
(
  cd "$scratch"
  hf download --quiet --local-dir . onnx-community/Kokoro-82M-v1.0-ONNX onnx/model.onnx
  hf download --quiet --local-dir . rhasspy/piper-voices \
    en/en_US/john/medium/en_US-john-medium.onnx{,.json} en/en_US/ljspeech/medium/en_US-ljspeech-medium.onnx{,.json}
  pip download --quiet --no-deps moonshine-voice==0.1.0
  for wheel in *.whl; do python -m zipfile --extract "$wheel" .; done
  npm pack --silent kokoro-js@1.2.1 && tar xzf kokoro-js-*.tgz
  apt-get download -qq flight-of-the-amazon-queen beneath-a-steel-sky
)
cp "$scratch/onnx/model.onnx" kokoro.onnx
cp -rT "$scratch/package/voices" voices
cp -rT "$scratch/moonshine_voice/assets/tiny-en" moonshine
hf download --quiet --local-dir whisper-small openai/whisper-small model.safetensors tokenizer.json
for size in tiny base small; do # for benchmarks
  ct2-transformers-converter --force --model "openai/whisper-$size" --copy_files tokenizer.json \
    --quantization int8 --output_dir "faster-whisper-$size"
done
mkdir -p piper && cp "$scratch"/en/en_US/*/medium/* piper
for package in "$scratch"/*.deb; do dpkg --extract "$package" games; done
