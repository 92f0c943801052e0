from tests.support.program import ProgramTest


class FieldTest(ProgramTest):
    def test_each_operation_on_core_and_reference(self):
        for words, value in (
            ("p=7 add 5 4", 2),
            ("p=7 sub 1 2", 6),
            ("p=7 neg 3", 4),
            ("p=7 sqr 3", 2),
            ("p=7 div 1 3", 5),
            ("p=7 pow 3 0xffffffffffffffff", pow(3, 2**64 - 1, 7)),
            ("p=18446744073709551557 inv 2", pow(2, -1, 2**64 - 59)),
            ("bits=8 mul 0x57 0x83", 0xC1),
            ("BITS=8,Poly=0x1d MULX 0x80", 0x1D),
            ("bits=5 rotl 0x19 1", 0x13),
        ):
            for choice in ([], ["--reference"]):
                result = self.run_json("field", *words.split(), *choice)
                self.assertEqual(result["value"], hex(value), words)

    def test_bad_input_names_its_cause(self):
        for words, cause in (
            ("p=7 div 1 0", "division by zero"),
            ("bits=8 inv 0 --reference", "division by zero"),
            ("p=9 add 1 1", "composite"),
            ("bits=4,poly=5 add 1 1", "reducible"),
            ("p=7 add 7 1", "range"),
            ("p=7 add -1 1", "not a number"),
            ("p=7 mulx 1", "binary"),
            ("p=7 add 1", "two operands"),
            ("p=7 neg 1 1", "one operand"),
            ("p=7 invv 1", "'inv'"),
        ):
            self.assert_refused(["field", *words.split()], cause)
