"""An MDC-1200 encoder, for testing the decoder."""

import numpy as np

from parvoice._audio import mdc


def burst(radio, emergency=False, inverted=False):
    head = bytes([0 if emergency else 1, 0x80]) + radio.to_bytes(2, "big")
    data = np.unpackbits(np.frombuffer(head + mdc.checksum(head) + bytes(8), np.uint8), bitorder="little")
    spread = np.zeros(112, np.uint8)
    for n, bit in enumerate(data):
        spread[n % 7 * 16 + n // 7] = bit
    bits = np.concatenate([np.zeros(24, np.uint8), mdc.SYNC, spread, np.zeros(4, np.uint8)])
    hertz = np.where(np.diff(bits, prepend=0) != 0, 1800, 1200)[np.arange(len(bits) * 16000 // 1200) * 1200 // 16000]
    return (np.sin(2 * np.pi * np.cumsum(hertz) / 16000) * (-0.4 if inverted else 0.4)).astype(np.float32)
