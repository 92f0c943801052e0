import json
import os
import random
import resource
import struct

from tests.support.program import ProgramTest


def polynomial(chars, mul, init, modulus):
    for char in chars:
        init = (init * mul + char) % modulus
    return init


class HashTest(ProgramTest):
    def hash(self, *arguments, **options):
        return int(self.run_json("hash", *arguments, **options)["hash"], 16)

    def test_the_stored_vectors_and_seeds_give_their_hashes(self):
        for name in ("vectors", "seeds"):
            with open(f"tests/data/{name}.jsonl", encoding="ascii") as lines:
                for number, vector in enumerate(map(json.loads, lines)):
                    choice = ["--reference"] if number % 2 else []
                    value = self.hash(vector["spec"], "--chars", ",".join(vector["chars"]), *choice)
                    self.assertEqual(value, int(vector["hash"], 16), vector["spec"])

    def test_decimal_is_signed_in_the_size_of_the_function(self):
        for arguments, printed in (
            (["java", "--text", "polygenelubricants", "--signed"], "-2147483648"),
            (["java", "--text", "polygenelubricants", "--decimal"], "2147483648"),
            (["java", "--text", "hello", "--signed"], "99162322"),
            (["crc-16/usb", "--text", "123456789", "--signed"], str(0xB4C8 - 2**16)),
            (["crc-64/xz", "--text", "123456789", "--signed"], str(0x995DC9BBDF1939FA - 2**64)),
        ):
            self.assertEqual(self.run_program("hash", *arguments).stdout, printed + "\n")
            self.assertEqual(self.run_json("hash", *arguments)["hash"], printed)

    def test_a_digest_is_bytes_in_the_order_of_its_standard(self):
        """The example of RFC 8439, section 2.5.2."""
        spec = "poly1305:key=85d6be7857556d337f4452fe42d506a80103808afb0db2fd4abff6af4149f51b"
        text, tag = "Cryptographic Forum Research Group", "a8061dc1305136c6c22b8baf0c0127a9"
        chars = ",".join(map(str, text.encode()))
        for arguments in (["--text", text], ["--text", text, "--reference"], ["--chars", chars]):
            self.assertEqual(self.run_program("hash", spec, *arguments).stdout, tag + "\n")
            result = self.run_json("hash", spec, *arguments)
            self.assertEqual((result["hash"], result["spec"], result["length"]), (tag, spec, 34))
        self.assert_refused(["hash", spec, "--chars", "1,256"], "position 1", "bytes")
        self.assert_refused(["hash", spec, "--text", "a", "--decimal"], "16 bytes")
        self.assert_refused(["hash", "ghash", "--text", "a"], "key", "open")
        self.assert_refused(["exact", spec, "--max-len", "1"], "128 bits")

    def test_every_way_to_give_a_string_agrees(self):
        data = "\ufeffé z\r\n".encode()
        path = self.folder / "-data"
        path.write_bytes(data)
        for arguments in (
            ["--text", data],
            ["--hex", data.hex()],
            ["--hex=" + data.hex(" ").upper()],
            ["--chars", ",".join(map(str, data)), "--width", "16"],
            [path],
            ["--", path.name],
            ["-"],
            [],
        ):
            value = self.hash("djb2", *arguments, stdin=data, cwd=self.folder)
            self.assertEqual(value, polynomial(data, 33, 5381, 2**32), arguments)

    def test_the_empty_string_gives_the_initial_value(self):
        for option in ("--text", "--hex", "--chars"):
            self.assertEqual(self.run_program("hash", "djb2", option, "").stdout, "0x1505\n")

    def test_words_are_little_endian_across_pieces_on_every_implementation(self):
        data = random.Random(1).randbytes(200_000)
        kernels = self.run_json("list")["kernels"]
        choices = [["--kernel", kernel["name"]] for kernel in kernels if kernel["available"]]
        for width, code in ((8, "B"), (16, "H"), (32, "I"), (64, "Q")):
            words = struct.unpack(f"<{len(data) * 8 // width}{code}", data)
            expected = polynomial(words, 33, 5381, 2**64)
            for choice in choices + [["--reference"]]:
                value = self.hash("djb2:bits=64", "--width", str(width), *choice, stdin=data)
                self.assertEqual(value, expected, (width, choice))

    def test_java_text_is_utf16_even_where_a_sequence_spans_two_pieces(self):
        text = "aé€😀" * 9000
        encoded = text.encode("utf-16-le")
        expected = polynomial(struct.unpack(f"<{len(encoded) // 2}H", encoded), 31, 0, 2**32)
        self.assertEqual(self.hash("java", "--text", text), expected)
        self.assertEqual(self.hash("java", "--utf16", stdin=text.encode()), expected)

    def test_a_file_larger_than_memory_is_streamed(self):
        path, size = self.folder / "sparse", 1 << 30
        path.touch()
        os.truncate(path, size)
        value = self.hash(
            "djb2",
            path,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (size // 4,) * 2),
        )
        self.assertEqual(value, 5381 * pow(33, size, 2**32) % 2**32)

    def test_one_bad_file_does_not_cost_the_others(self):
        (self.folder / "a\nb").write_bytes(b"z")
        arguments = ["gcc4", "missing", "a\nb"]
        process = self.run_program("hash", *arguments, status=2, cwd=self.folder)
        self.assertEqual(process.stdout, "0x7a  a\\x0ab\n")
        self.assertIn("missing", process.stderr)
        result = self.run_json("hash", *arguments, status=2, cwd=self.folder)
        self.assertEqual(result["hash"], [None, "0x7a"])
        self.assertEqual(result["files"][1]["file"], "a\nb")

    def test_json_gives_back_a_key_drawn_from_entropy(self):
        first = self.run_json("hash", "cwpoly:bits=64,seed=random", "--text", "abc")
        self.assertEqual(self.hash(first["spec"], "--text", "abc"), int(first["hash"], 16))

    def test_bad_input_names_its_cause(self):
        for arguments, *causes in (
            (["cwpoly:p=91,t=1", "--text", ""], "composite"),
            (["cwpoly:p=7", "--chars", "1"], "open", "seed"),
            (["cwpoly:p=7,t=1", "--chars", "1,2,7"], "position 2"),
            (["djb2", "--chars", "1,256", "--width", "8"], "position 1"),
            (["djb2", "--chars", "18446744073709551616"], "overflows"),
            (["djb2", "--chars", "1,,2"], "missing"),
            (["multilinear:p=7,table=1/2", "--chars", "1,1"], "longer"),
            (["djb2", "--hex", "010203", "--width", "16"], "partial"),
            (["djb2", "--hex", "123"], "odd"),
            (["djb2", "--hex", "1g"], "not hex"),
            (["djb2", "--width", "24"], "8, 16, 32 or 64"),
            (["djb2", "--text", "a", "--hex", "61"], "only one"),
            (["djb2", "--kernel", "portible"], "portable"),
            (["djb2", "--kernel", "portable", "--reference"], "either"),
            (["djb2", self.folder], "directory"),
            (["java", "--text", b"ab\xff"], "UTF-8", "byte 2"),
            (["java", "--text", b"\xc0\x80"], "UTF-8"),
            (["java", "--text", b"\xed\xa0\x80 and more"], "UTF-8"),
        ):
            self.assert_refused(["hash", *arguments], *causes)

    def test_a_position_counts_from_the_start_of_a_long_stream(self):
        self.assert_refused(
            ["hash", "djb2:alphabet=128"], "position 150000", stdin=bytes(150_000) + b"\x80"
        )
