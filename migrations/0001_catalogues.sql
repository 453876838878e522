CREATE TABLE catalogue (
    id INTEGER PRIMARY KEY,
    name TEXT NOT NULL UNIQUE COLLATE NOCASE,
    -- Identifies the program's copy of a bundled catalogue. NULL for a user's, which a refresh never touches.
    fingerprint TEXT
) STRICT;

-- The rows of one file that share a family, a shape and a material.
CREATE TABLE section_group (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    catalogue_id INTEGER NOT NULL REFERENCES catalogue,
    family TEXT NOT NULL,
    -- Its sections lie between these ids, among those of the catalogue's other groups.
    first_section INTEGER NOT NULL,
    last_section INTEGER NOT NULL,
    sections INTEGER NOT NULL,
    -- JSON: the source file, shape, material, units, and what each column was taken for.
    layout TEXT NOT NULL,
    -- JSON: how the audit reads the table. A cache, which is ignored if another release cannot read it.
    calibration TEXT NOT NULL
) STRICT;

CREATE TABLE section (
    id INTEGER PRIMARY KEY,
    group_id INTEGER NOT NULL,
    name TEXT NOT NULL,
    -- Separated by |.
    aliases TEXT NOT NULL,
    line INTEGER NOT NULL,
    -- JSON: {"Ix": [unit, printed text]}. A fraction is followed by its decimal value.
    figures TEXT NOT NULL,
    -- JSON: [[column from 0, text]] for the columns that are not used. NULL if there are none.
    extras TEXT
) STRICT;

-- What all the spellings of a name or an alias have in common.
CREATE TABLE name_key (
    key TEXT NOT NULL,
    section_id INTEGER NOT NULL,
    is_alias INTEGER NOT NULL,
    PRIMARY KEY (key, section_id)
) STRICT, WITHOUT ROWID;

-- One row per section, with its usual published figures.
CREATE VIEW sections AS SELECT
    catalogue.name AS catalogue, section.name AS name, family, json_extract(layout, '$.shape') AS shape, aliases,
    json_extract(figures, '$.d[#-1]') + 0 AS d, json_extract(figures, '$.d[0]') AS d_unit,
    json_extract(figures, '$.b[#-1]') + 0 AS b, json_extract(figures, '$.b[0]') AS b_unit,
    json_extract(figures, '$.tw[#-1]') + 0 AS tw, json_extract(figures, '$.tw[0]') AS tw_unit,
    json_extract(figures, '$.tf[#-1]') + 0 AS tf, json_extract(figures, '$.tf[0]') AS tf_unit,
    json_extract(figures, '$.t[#-1]') + 0 AS t, json_extract(figures, '$.t[0]') AS t_unit,
    json_extract(figures, '$.r[#-1]') + 0 AS r, json_extract(figures, '$.r[0]') AS r_unit,
    json_extract(figures, '$.k[#-1]') + 0 AS k, json_extract(figures, '$.k[0]') AS k_unit,
    json_extract(figures, '$.weight[#-1]') + 0 AS weight, json_extract(figures, '$.weight[0]') AS weight_unit,
    json_extract(figures, '$.A[#-1]') + 0 AS A, json_extract(figures, '$.A[0]') AS A_unit,
    json_extract(figures, '$.Ix[#-1]') + 0 AS Ix, json_extract(figures, '$.Ix[0]') AS Ix_unit,
    json_extract(figures, '$.Sx[#-1]') + 0 AS Sx, json_extract(figures, '$.Sx[0]') AS Sx_unit,
    json_extract(figures, '$.Zx[#-1]') + 0 AS Zx, json_extract(figures, '$.Zx[0]') AS Zx_unit,
    json_extract(figures, '$.rx[#-1]') + 0 AS rx, json_extract(figures, '$.rx[0]') AS rx_unit,
    json_extract(figures, '$.Iy[#-1]') + 0 AS Iy, json_extract(figures, '$.Iy[0]') AS Iy_unit,
    json_extract(figures, '$.Sy[#-1]') + 0 AS Sy, json_extract(figures, '$.Sy[0]') AS Sy_unit,
    json_extract(figures, '$.Zy[#-1]') + 0 AS Zy, json_extract(figures, '$.Zy[0]') AS Zy_unit,
    json_extract(figures, '$.ry[#-1]') + 0 AS ry, json_extract(figures, '$.ry[0]') AS ry_unit,
    json_extract(figures, '$.J[#-1]') + 0 AS J, json_extract(figures, '$.J[0]') AS J_unit,
    json_extract(figures, '$.Cw[#-1]') + 0 AS Cw, json_extract(figures, '$.Cw[0]') AS Cw_unit,
    json_extract(layout, '$.file') AS file, line
FROM section
JOIN section_group ON section_group.id = group_id
JOIN catalogue ON catalogue.id = catalogue_id;

-- One row per published figure.
CREATE VIEW figures AS SELECT
    catalogue.name AS catalogue, section.name AS name, figure.key AS key,
    json_extract(figure.value, '$[1]') AS printed, json_extract(figure.value, '$[0]') AS unit,
    json_extract(layout, '$.file') AS file, line
FROM section
JOIN section_group ON section_group.id = group_id
JOIN catalogue ON catalogue.id = catalogue_id
JOIN json_each(section.figures) AS figure;
