"""One prediction in Smile and Tribuo, beside their own k-NN."""
from common import ROOT, print_java


def main():
    print_java("HostGains", ROOT / "datasets/cities.csv")
