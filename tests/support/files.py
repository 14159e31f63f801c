"""Files for the imports, and the commands that read them."""

import csv
import io

import openpyxl
from django.core.management import call_command

EXPORT = """\
Call Number,Unit ID,Incident Number,Call Type,Call Date,Dispatch DtTm,Response DtTm,On Scene DtTm,\
Transport DtTm,Available DtTm,Address,Box,Unit Type,Location
900,E03,24001,Structure Fire,03/14/2024,03/14/2024 11:50:00 PM,03/14/2024 11:51:00 PM,03/14/2024 11:55:30 PM,\
,03/15/2024 12:40:00 AM,12 PEÑA ST,0412,ENGINE,"(1.5, -2.5)"
900,B02,24001,Structure Fire,03/14/2024,03/14/2024 11:50:00 PM,03/14/2024 11:52:00 PM,,\
,03/14/2024 11:58:00 PM,12 PEÑA ST,0412,CHIEF,"(1.5, -2.5)"
900,57,24001,Structure Fire,03/14/2024,03/14/2024 11:56:00 PM,03/14/2024 11:57:00 PM,03/15/2024 12:03:00 AM,\
03/15/2024 12:20:00 AM,03/15/2024 01:10:00 AM,12 PEÑA ST,0412,MEDIC,"(1.5, -2.5)"
901,T05,24002,Citizen Assist,04/02/2024,04/02/2024 12:05:00 PM,,04/02/2024 12:09:00 PM,\
,,4 OAK RD,0101,TRUCK,"(1.5, -2.5)"
"""


def rows_of(text):
    return list(csv.reader(io.StringIO(text)))


def separated(text, separator):
    out = io.StringIO()
    csv.writer(out, delimiter=separator).writerows(rows_of(text))
    return out.getvalue()


def workbook(**sheets):
    book, out = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(out)
    return out.getvalue()


def importer(command, folder, *always):
    """A function that runs the command on a file's text or bytes, and returns what it printed."""

    def run(content, *options):
        file, out = folder / "file", io.StringIO()
        file.write_bytes(content if isinstance(content, bytes) else content.encode())
        call_command(command, str(file), *always, *options, stdout=out)
        return out.getvalue()

    return run
