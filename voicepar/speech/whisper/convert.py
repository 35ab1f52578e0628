"""Turns a Whisper checkpoint in safetensors form into an int8 CTranslate2 model, without PyTorch."""

import json
import shutil
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
from tokenizers import Tokenizer

from voicepar.errors import InputError
from voicepar.speech.adapter import Adapter, Weight

# The safetensors package cannot hand bfloat16 to numpy, so the files are mapped here.
_STORED_AS = {"F32": "<f4", "F16": "<f2", "BF16": "<u2"}


class Checkpoint:
    """The weights in a folder's safetensors files, read on demand."""

    def __init__(self, folder: Path, adapter: Adapter | None = None) -> None:
        self._adapter = adapter or Adapter("", {})
        self._index: dict[str, tuple[Path, int, dict[str, Any]]] = {}
        for path in sorted(folder.glob("model*.safetensors")):
            with path.open("rb") as file:
                size = int.from_bytes(file.read(8), "little")
                header = json.loads(file.read(min(size, path.stat().st_size)))
            self._index |= {name.removeprefix("model."): (path, 8 + size, at) for name, at in header.items()}

    def __contains__(self, name: str) -> bool:
        return name in self._index

    def __getitem__(self, name: str) -> Weight:
        path, start, at = self._index[name]
        stored = np.memmap(path, _STORED_AS[at["dtype"]], "r", start + at["data_offsets"][0], tuple(at["shape"]))
        if at["dtype"] == "BF16":
            return (np.array(stored, np.uint32) << 16).view(np.float32)
        return np.array(stored, np.float32)

    def fill_linear(self, spec: Any, *names: str) -> None:
        """Several names are stacked into one matrix, as CTranslate2 wants for attention."""
        weights = [self[f"{name}.weight"] + self._adapter.change(name) for name in names]
        biases = [
            self[f"{name}.bias"] if f"{name}.bias" in self else np.zeros(len(weight), np.float32)
            for name, weight in zip(names, weights, strict=True)
        ]
        spec.weight, spec.bias = np.concatenate(weights), np.concatenate(biases)

    def fill_norm(self, spec: Any, name: str) -> None:
        spec.gamma, spec.beta = self[f"{name}.weight"], self[f"{name}.bias"]


def convert(source: Path, target: Path, progress: Callable[[int, int], None], adapter: Adapter | None = None) -> None:
    """Write the converted model into `target`, calling `progress(done, total)` on the way."""
    from voicepar.speech.runtime import ctranslate2

    try:
        config = json.loads((source / "config.json").read_text("utf-8"))
        weights = Checkpoint(source, adapter)
        spec = ctranslate2.specs.WhisperSpec(
            config["encoder_layers"],
            config["encoder_attention_heads"],
            config["decoder_layers"],
            config["decoder_attention_heads"],
        )
        layers = [(side, n) for side in ("encoder", "decoder") for n in range(config[f"{side}_layers"])]
        for done, (side, n) in enumerate(layers):
            _fill_layer(getattr(spec, side).layer[n], weights, f"{side}.layers.{n}")
            progress(done, 2 * len(layers))  # Quantising takes about as long again.
        _fill_ends(spec, weights)
        _describe(spec, source, config)
    except (KeyError, ValueError, OSError) as error:
        raise InputError(f"{source} is not a whole Whisper checkpoint: {error}") from error
    spec.validate()
    spec.optimize(quantization="int8")
    spec.save(str(target))
    shutil.copyfile(source / "tokenizer.json", target / "tokenizer.json")
    progress(1, 1)


def _fill_layer(layer: Any, weights: Checkpoint, name: str) -> None:
    own = layer.self_attention
    weights.fill_linear(own.linear[0], *(f"{name}.self_attn.{part}_proj" for part in "qkv"))
    weights.fill_linear(own.linear[1], f"{name}.self_attn.out_proj")
    weights.fill_norm(own.layer_norm, f"{name}.self_attn_layer_norm")
    if name.startswith("decoder"):
        cross = layer.attention
        for linear, parts in zip(cross.linear, (["q"], ["k", "v"], ["out"]), strict=True):
            weights.fill_linear(linear, *(f"{name}.encoder_attn.{part}_proj" for part in parts))
        weights.fill_norm(cross.layer_norm, f"{name}.encoder_attn_layer_norm")
    weights.fill_linear(layer.ffn.linear_0, f"{name}.fc1")
    weights.fill_linear(layer.ffn.linear_1, f"{name}.fc2")
    weights.fill_norm(layer.ffn.layer_norm, f"{name}.final_layer_norm")


def _fill_ends(spec: Any, weights: Checkpoint) -> None:
    for side in ("encoder", "decoder"):
        getattr(spec, side).position_encodings.encodings = weights[f"{side}.embed_positions.weight"]
        weights.fill_norm(getattr(spec, side).layer_norm, f"{side}.layer_norm")
    weights.fill_linear(spec.encoder.conv1, "encoder.conv1")
    weights.fill_linear(spec.encoder.conv2, "encoder.conv2")
    embeddings = "decoder.embed_tokens.weight"
    spec.decoder.embeddings.weight = weights[embeddings]
    spec.decoder.projection.weight = weights["proj_out.weight" if "proj_out.weight" in weights else embeddings]


def _describe(spec: Any, source: Path, config: dict[str, Any]) -> None:
    generation = source / "generation_config.json"
    options = config | (json.loads(generation.read_text("utf-8")) if generation.exists() else {})
    numbered = Tokenizer.from_file(str(source / "tokenizer.json")).get_vocab()
    tokens = sorted(numbered, key=numbered.__getitem__)[: config["vocab_size"]]
    timestamps = [f"<|{n * 0.02:.2f}|>" for n in range(config["vocab_size"] - len(tokens))]
    spec.register_vocabulary(tokens + timestamps)
    spec.config.suppress_ids = options.get("suppress_tokens") or []
    spec.config.suppress_ids_begin = options.get("begin_suppress_tokens") or []
    spec.config.lang_ids = sorted(options.get("lang_to_id", {}).values())
    spec.config.alignment_heads = options.get("alignment_heads") or [[config["decoder_layers"] - 1, 0]]
