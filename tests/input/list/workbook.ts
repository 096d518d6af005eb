import { zipSync } from 'fflate';

const MAIN = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';
const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

const escaped = (text: string) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

/** An xlsx file around the given `<row>` markup of each sheet. */
export function packWorkbook(sheets: string[], strings: string[] = []): Buffer {
  const each = (markup: (number: number) => string) => sheets.map((_, index) => markup(index + 1)).join('');
  const parts = {
    'xl/workbook.xml': `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}"><sheets>${each(
      (n) => `<sheet name="Sheet${n}" sheetId="${n}" r:id="rId${n}"/>`,
    )}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${each(
      (n) => `<Relationship Id="rId${n}" Type="${RELATIONS}/worksheet" Target="worksheets/sheet${n}.xml"/>`,
    )}<Relationship Id="rId99" Type="${RELATIONS}/sharedStrings" Target="sharedStrings.xml"/></Relationships>`,
    'xl/sharedStrings.xml': `<sst xmlns="${MAIN}">${strings.map((text) => `<si><t>${escaped(text)}</t></si>`).join('')}</sst>`,
    ...Object.fromEntries(
      sheets.map((rows, index) => [
        `xl/worksheets/sheet${index + 1}.xml`,
        `<worksheet xmlns="${MAIN}"><sheetData>${rows}</sheetData></worksheet>`,
      ]),
    ),
  };
  const files = Object.entries(parts).map(([name, xml]) => [name, new TextEncoder().encode(xml)]);
  return Buffer.from(zipSync(Object.fromEntries(files), { level: 1 }));
}

/** An xlsx file as Excel saves it: text in shared strings, numbers to 17 digits, empty cells left out. */
export function workbook(...sheets: (string | number)[][][]): Buffer {
  const strings: string[] = [];
  const cell = (content: string | number, place: string) => {
    if (typeof content === 'number')
      return `<c r="${place}"><v>${content.toPrecision(17).replace(/\.0+$/, '')}</v></c>`;
    return content === '' ? '' : `<c r="${place}" t="s"><v>${strings.push(content) - 1}</v></c>`;
  };
  const row = (cells: (string | number)[], index: number) =>
    `<row r="${index + 1}">${cells.map((each, at) => cell(each, `${'ABCDEFGH'[at]}${index + 1}`)).join('')}</row>`;
  return packWorkbook(
    sheets.map((rows) => rows.map(row).join('')),
    strings,
  );
}
