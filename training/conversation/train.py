"""Train the conversation's reader, and write its int8 file: `python -m training.conversation.train --help`."""

import argparse
import random
from pathlib import Path

import torch
from rich.progress import track

from parvoice._conversation.reader import Speller
from training.conversation.examples import Drawer
from training.conversation.graph import write_reader
from training.conversation.network import ConversationNetwork, batches, train
from training.reader.garble import Garbler, read_pairs
from training.reader.stock import stock_folder, stock_network
from training.whole_fires import read_fires

_TRAINING = Path(__file__).parent.parent
_RATE = 2e-4


def _from_stock() -> ConversationNetwork:
    network, stock = ConversationNetwork(), stock_network(stock_folder()).state_dict()
    network.load_state_dict({name: each for name, each in stock.items() if not name.startswith("head")}, strict=False)
    return network


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("out", type=Path, help="where to write the reader")
    parser.add_argument("--epochs", type=int, default=5)
    parser.add_argument("--seed", type=int, default=0)
    arguments = parser.parse_args()
    torch.set_num_threads(1)
    torch.manual_seed(arguments.seed)
    rng, fires = random.Random(arguments.seed), read_fires(_TRAINING / "fires")
    garbler = Garbler((pair["said"], pair["heard"]) for pair in read_pairs(_TRAINING / "reader/garbled.tsv"))
    drawer, network = Drawer(garbler, Speller().spell, rng), _from_stock()
    epochs = ([each for fire in fires for each in drawer.draw(fire)] for _ in range(arguments.epochs))
    steps = [batch for examples in epochs for batch in batches(examples, rng)]
    losses = list(track(train(network, steps, _RATE), f"Training on {len(fires)} fires", total=len(steps)))
    print(f"The loss ended at {sum(losses[-100:]) / 100:.2f}.")
    write_reader(network, arguments.out)


if __name__ == "__main__":
    main()
