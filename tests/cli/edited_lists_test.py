"""Tables and lists of characters, as editors save them and people paste them."""

from tests.support.program import ProgramTest

CLEAN = "3/1/0/2"
FORMS = ("3\r\n1\r\n\r\n0\r\n2\r\n", "3\r1\r0\r2", " 0X3, 0x1,\n\t00,\u00a02,\n\n", "3;1;0;2;")
ENCODINGS = ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-32-be")


class EditedListsTest(ProgramTest):
    def test_each_form_reads_as_the_clean_one(self):
        def output(numbers):
            spec = f"pearson:bits=2,init=1,table={numbers}"
            return self.run_program("hash", spec, "--chars", numbers, "--json").stdout

        path, expected = self.folder / "a table.txt", output(CLEAN)
        for form in FORMS:
            for encoding in ENCODINGS:
                path.write_bytes(form.encode(encoding))
                self.assertEqual(output(f"@{path}"), expected, (form, encoding))

    def test_what_cannot_be_read_is_named_by_its_line(self):
        path = self.folder / "list"
        for content in (
            b"1\r\n\r\nzero\r\n",
            b"1\n2\n3,,4",
            b"1\n2\n\xe9",
            b"11\n2\n3\x004",
            "1\n2\n3".encode("utf-16")[:-1],
            "1\n2\n1.5".encode("utf-16"),
        ):
            path.write_bytes(content)
            self.assert_refused(["hash", "djb2", "--chars", f"@{path}"], str(path), "line 3")

    def test_a_huge_file_is_refused_unread(self):
        path = self.folder / "huge"
        with path.open("wb") as file:
            file.truncate(1 << 36)
        self.assert_refused(["hash", f"pearson:table=@{path}"], "too large")
