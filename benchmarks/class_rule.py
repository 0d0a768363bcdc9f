"""What the rule for classes adds to the size that a tolerance keeps."""
from common import print_java, public


def main():
    paths = [path for _, path in public("letter", "satimage", "pendigits", "optdigits")]
    if paths:
        print_java("ClassRule", *paths)
