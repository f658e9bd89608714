//! The builders of matrices, minors and Pfaffians, with each system's own sequence of entries.

use super::interpreter::Interpreter;
use crate::matrix::{Expansion, Matrix, subsets};
use crate::read::dialect::Dialect;
use crate::read::error::{Fault, Reading};
use crate::read::limits;
use crate::read::scope::code::{Code, ScalarId};
use crate::read::scope::value::{Shape, Value};
use crate::read::vocabulary::Builder;

type Entries = Matrix<ScalarId>;

fn blocks(at: usize) -> Fault {
    Fault::new(at, "a matrix of blocks is not evaluated").way_out("write its entries out")
}

/// Whether a part of a matrix is or holds a block with several rows.
fn has_tall_block(value: &Value, vectors_are_columns: bool) -> bool {
    let Value::List(list) = value else { return false };
    match list.shape {
        Shape::Matrix { rows, .. } => rows > 1,
        Shape::Vector => vectors_are_columns,
        _ => list.items.iter().any(|item| has_tall_block(item, vectors_are_columns)),
    }
}

impl Interpreter<'_, '_> {
    /// Gives nothing if the builder does not take such arguments.
    pub(super) fn apply_to_matrix(
        &mut self,
        builder: Builder,
        name: &str,
        arguments: &[Value],
    ) -> Reading<Option<Value>> {
        use Value::{List, Scalar};
        let matrix = match (builder, arguments) {
            (Builder::Matrix, [value @ List(list)]) => {
                // A flat list is a column for SymPy and Julia.
                let is_sympy =
                    name == "Matrix" && self.dialect == Dialect::Python && self.script.ring.is_none();
                let is_column = is_sympy || self.dialect == Dialect::Julia;
                let is_flat = list.depth == 1 && !matches!(list.shape, Shape::Matrix { .. });
                let matrix = self.matrix(value)?;
                if is_flat && is_column { matrix.transpose() } else { matrix }
            }
            (Builder::Matrix, [rows @ Scalar(_), columns @ Scalar(_), entries @ List(_)]) => {
                self.filled(rows, Some(columns), std::slice::from_ref(entries), false)?
            }
            (Builder::Matrix, [size @ Scalar(_), entries @ List(_)]) => {
                let matrix = self.filled(size, None, std::slice::from_ref(entries), false)?;
                // Sage is given the number of rows, and Magma that of the columns.
                let is_magma = self.dialect == Dialect::Magma;
                if is_magma {
                    Matrix { rows: matrix.columns, columns: matrix.rows, ..matrix }
                } else {
                    matrix
                }
            }
            (Builder::Matrix, [entries @ List(list), rows, columns]) if list.shape == Shape::Ideal => {
                self.filled(rows, Some(columns), std::slice::from_ref(entries), true)?
            }
            (Builder::Matrix, _)
                if arguments.iter().all(|value| matches!(value, Scalar(_))) && !self.dialect.is_script() =>
            {
                let entries: Vec<_> = arguments.iter().filter_map(Value::scalars).flatten().collect();
                Matrix { rows: 1, columns: entries.len(), entries }
            }
            (Builder::PaddedMatrix, [rows, columns, entries @ ..]) => match (self.count(rows)?, entries) {
                (0, [matrix @ List(_)]) => self.matrix(matrix)?,
                (0, _) => return Ok(None),
                // Singular keeps the size of a matrix that is assigned to one of another size.
                (_, [matrix @ List(list)]) if matches!(list.shape, Shape::Matrix { .. }) => {
                    let matrix = self.matrix(matrix)?;
                    if (matrix.rows, matrix.columns) != (self.count(rows)?, self.count(columns)?) {
                        return Err(Fault::new(self.at, "this matrix is given one of another size")
                            .way_out("declare it without a size"));
                    }
                    matrix
                }
                _ => self.filled(rows, Some(columns), entries, true)?,
            },
            (Builder::Reshape, [entries @ List(list), rows, columns]) if !list.is_table => {
                self.filled(columns, Some(rows), std::slice::from_ref(entries), false)?.transpose()
            }
            (Builder::GenericMatrix | Builder::SymmetricMatrix | Builder::SkewMatrix, _) => {
                let Some(matrix) = self.generic(builder, arguments)? else { return Ok(None) };
                matrix
            }
            (Builder::Transpose, [value @ List(_)]) => self.matrix(value)?.transpose(),
            (Builder::Product, [left, right]) => return self.matrix_product(left, right).map(Some),
            (
                Builder::Submatrix | Builder::Complement | Builder::Rows | Builder::Columns,
                [value @ List(_), lists @ ..],
            ) => {
                return self.submatrix(builder, value, lists);
            }
            (Builder::Determinant | Builder::Pfaffian, [value @ List(list)]) => {
                list.is_absorbed.set(true);
                return self
                    .of_square(value, builder == Builder::Pfaffian)
                    .map(|scalar| Some(Scalar(scalar)));
            }
            (
                Builder::Minors | Builder::Pfaffians,
                [size @ Scalar(_), value @ List(list)] | [value @ List(list), size],
            ) => {
                list.is_absorbed.set(true);
                let size = self.count(size)?;
                if name == "exteriorPower" {
                    let matrix = self.expandable(value, Some(size), false)?;
                    self.exterior_power(&matrix, size)?
                } else {
                    return self.minors(value, size, builder == Builder::Pfaffians).map(Some);
                }
            }
            (Builder::Minors, [value @ List(_)]) if name == "Minors" => {
                let matrix = self.matrix(value)?;
                return self
                    .minors(value, matrix.rows.min(matrix.columns).saturating_sub(1), false)
                    .map(Some);
            }
            _ => return Ok(None),
        };
        self.matrix_value(matrix).map(Some)
    }

    pub(super) fn matrix_value(&mut self, Matrix { rows, columns, entries }: Entries) -> Reading<Value> {
        self.list_of(Shape::Matrix { rows, columns }, entries)
    }

    /// A matrix, a list of its rows, or one row. In Macaulay2 a vector is a column.
    pub(super) fn matrix(&mut self, value: &Value) -> Reading<Entries> {
        let entries = self.scalars(value)?;
        let Value::List(list) = value else { return Ok(Matrix { rows: 1, columns: 1, entries }) };
        let is_macaulay2 = self.dialect == Dialect::Macaulay2;
        let is_vector = |value: &Value| matches!(value, Value::List(list) if list.shape == Shape::Vector);
        let has_columns = is_macaulay2 && (is_vector(value) || list.items.iter().all(is_vector));
        if !has_columns && list.items.iter().any(|item| has_tall_block(item, is_macaulay2)) {
            return Err(blocks(self.at));
        }
        let width = |row: &Value| match row {
            Value::List(row) if !row.is_table && (row.depth <= 1 || list.items.len() == 1) => {
                Some(row.items.len())
            }
            _ => None,
        };
        let (rows, columns) = match (list.shape, list.items.first().and_then(width)) {
            (Shape::Matrix { rows, columns }, _) => (rows, columns),
            _ if list.depth <= 1 => (1, entries.len()),
            (_, Some(_)) if list.items.len() == 1 => (1, entries.len()),
            (_, Some(columns)) if list.items.iter().all(|row| width(row) == Some(columns)) => {
                (list.items.len(), columns)
            }
            _ => {
                return Err(Fault::new(
                    self.at,
                    "the rows of this matrix are not lists of polynomials of one length",
                ));
            }
        };
        let matrix = Matrix { rows, columns, entries };
        Ok(if has_columns && !list.items.is_empty() { matrix.transpose() } else { matrix })
    }

    /// A matrix in which the place of each entry matters.
    pub(super) fn placed_matrix(&mut self, value: &Value) -> Reading<Entries> {
        let matrix = self.matrix(value)?;
        let is_unplaced = matrix.entries.iter().any(|&entry| self.scope.scalar(entry).is_unplaced);
        if is_unplaced { Err(self.unplaced()) } else { Ok(matrix) }
    }

    pub(super) fn unplaced(&self) -> Fault {
        Fault::new(self.at, "the positions in this list are not evaluated")
            .way_out("take an entry or `det` of a submatrix, or print the polynomials and paste those")
    }

    /// Julia's `[a b; c d]`. With one cell in each row it joins polynomials and lists.
    pub(super) fn matrix_of_cells(&mut self, rows: Vec<Vec<Value>>) -> Reading<Value> {
        if rows.iter().all(|row| row.len() == 1) {
            return self.list(Shape::List, rows.concat(), false);
        }
        let rows = rows.into_iter().map(|row| self.list(Shape::List, row, false)).collect::<Reading<_>>()?;
        match self.list(Shape::List, rows, false)? {
            rows if rows.extent().1 == 2 => self.matrix(&rows).and_then(|matrix| self.matrix_value(matrix)),
            opaque @ Value::Opaque(_) => Ok(opaque),
            _ => Err(blocks(self.at)),
        }
    }

    pub(super) fn side_by_side(&mut self, values: &[Value]) -> Reading<Value> {
        let mut joined = Matrix { rows: 0, columns: 0, entries: Vec::new() };
        for value in values {
            let part = self.matrix(value)?.transpose();
            if self.dialect != Dialect::Macaulay2 || joined.rows > 0 && part.columns != joined.columns {
                return Err(
                    Fault::new(self.at, "these matrices are not joined").way_out("write the entries out")
                );
            }
            (joined.rows, joined.columns) = (joined.rows + part.rows, part.columns);
            joined.entries.extend(part.entries);
        }
        self.matrix_value(joined.transpose())
    }

    /// The matrix with these entries row by row, and if it `is_padded` with zeros for those that are missing.
    fn filled(
        &mut self,
        rows: &Value,
        columns: Option<&Value>,
        values: &[Value],
        is_padded: bool,
    ) -> Reading<Entries> {
        let mut entries =
            values.iter().map(|value| self.scalars(value)).collect::<Reading<Vec<_>>>()?.concat();
        let rows = self.count(rows)?;
        let columns = columns.map_or(Ok(entries.len() / rows.max(1)), |columns| self.count(columns))?;
        let size = rows.saturating_mul(columns);
        self.charge(size)?;
        if entries.iter().any(|&entry| self.scope.scalar(entry).is_unplaced) {
            return Err(self.unplaced());
        } else if entries.len() > size || entries.len() < size && !is_padded {
            return Err(Fault::new(
                self.at,
                format!("a {rows} x {columns} matrix is given {} entries", entries.len()),
            ));
        }
        entries.resize(size, self.integer(0)?);
        Ok(Matrix { rows, columns, entries })
    }

    /// A generic, symmetric or skew matrix. Macaulay2 may be given the first variable, and Singular an ideal.
    fn generic(&mut self, builder: Builder, arguments: &[Value]) -> Reading<Option<Entries>> {
        let count = if builder == Builder::GenericMatrix { 2 } else { 1 };
        let is_singular = self.dialect == Dialect::Singular;
        let (sizes, variables) = match arguments {
            _ if arguments.len() == count => (arguments, self.ring_variables()?),
            [sizes @ .., ideal] if sizes.len() == count && is_singular => (sizes, self.scalars(ideal)?),
            [Value::Scalar(first), sizes @ ..] if sizes.len() == count => {
                let mut variables = self.ring_variables()?;
                let is_first =
                    |&variable: &ScalarId| self.scope.sole_name(variable) == self.scope.sole_name(*first);
                let Some(start) = variables.iter().position(is_first) else { return Ok(None) };
                (sizes, variables.split_off(start))
            }
            _ => return Ok(None),
        };
        let (rows, columns) = (self.count(&sizes[0])?, self.count(&sizes[count - 1])?);
        let is_skew = builder == Builder::SkewMatrix;
        // The entries on and above the diagonal, or only those above it, take the variables row by row.
        let before_row =
            |row: usize| row * rows - row * row.saturating_sub(1) / 2 - if is_skew { row } else { 0 };
        let needed = if count == 2 { rows * columns } else { before_row(rows) };
        if needed > variables.len() {
            return Err(Fault::new(
                self.at,
                format!("this matrix needs {needed} variables, and has {}", variables.len()),
            ));
        }
        let mut entries = Vec::new();
        for (row, column) in (0..rows).flat_map(|row| (0..columns).map(move |column| (row, column))) {
            let (low, high) = (row.min(column), row.max(column));
            entries.push(match builder {
                Builder::GenericMatrix if is_singular => variables[row * columns + column],
                Builder::GenericMatrix => variables[column * rows + row],
                Builder::SymmetricMatrix => variables[before_row(low) + high - low],
                _ if row == column => self.integer(0)?,
                _ => self.scope.add_factor(
                    self.at,
                    row > column,
                    Code::Scalar(variables[before_row(low) + high - low - 1]),
                )?,
            });
        }
        Ok(Some(Matrix { rows, columns, entries }))
    }

    pub(super) fn matrix_product(&mut self, left: &Value, right: &Value) -> Reading<Value> {
        let is_flat = |value: &Value| matches!(value, Value::List(list) if matches!(list.shape, Shape::List | Shape::Vector) && list.depth == 1);
        if is_flat(left) || is_flat(right) {
            return Err(Fault::new(self.at, "a product with a vector is not evaluated")
                .way_out("write it as a matrix"));
        }
        let (left, right) = (self.placed_matrix(left)?, self.placed_matrix(right)?);
        if left.columns != right.rows {
            return Err(Fault::new(self.at, "the sizes of these matrices do not fit"));
        }
        self.charge(left.rows * right.columns)?;
        let product = left.product(&right, self)?;
        self.matrix_value(product)
    }

    /// The determinant or the Pfaffian.
    fn of_square(&mut self, value: &Value, is_pfaffian: bool) -> Reading<ScalarId> {
        let matrix = self.expandable(value, None, is_pfaffian)?;
        let (all, mut expansion) = (Vec::from_iter(0..matrix.rows), Expansion::new(&matrix));
        match () {
            () if !is_pfaffian => expansion.minor(&all, &all, self),
            () if matrix.rows % 2 == 1 => self.integer(0),
            () => expansion.pfaffian(&all, self),
        }
    }

    /// Checks a matrix whose minors of this `size` are wanted, or else its determinant.
    fn expandable(&mut self, value: &Value, size: Option<usize>, is_skew: bool) -> Reading<Entries> {
        let matrix = self.placed_matrix(value)?;
        if matrix.rows != matrix.columns && (is_skew || size.is_none()) {
            return Err(Fault::new(self.at, "this matrix is not square"));
        } else if size.unwrap_or(matrix.rows) > limits::MINOR_SIZE {
            return Err(limits::passed(self.at, limits::MINOR_SIZE, "rows in a determinant"));
        }
        if is_skew && self.script.calls.is_empty() {
            for (row, column) in (0..matrix.rows).flat_map(|row| (0..=row).map(move |column| (row, column))) {
                let (mut entry, other) =
                    (Value::Scalar(matrix.entry(row, column)), matrix.entry(column, row));
                let other = if row == column { self.integer(0)? } else { other };
                entry = self.plus(entry, Value::Scalar(other))?;
                self.script.must_vanish.extend(entry.scalars().unwrap_or_default());
            }
        }
        Ok(matrix)
    }

    /// The subsets of this size: in colexicographic order for Macaulay2, and else in lexicographic order.
    fn subsets(&mut self, n: usize, size: usize) -> Reading<Vec<Vec<usize>>> {
        let charged = subsets(n, size).map(|subset| self.charge(size + 8).map(|()| subset));
        let mut all = charged.collect::<Reading<Vec<_>>>()?;
        if self.dialect == Dialect::Macaulay2 {
            all.sort_by(|a, b| a.iter().rev().cmp(b.iter().rev()));
        }
        Ok(all)
    }

    /// The matrix of all minors of one size.
    fn exterior_power(&mut self, matrix: &Entries, size: usize) -> Reading<Entries> {
        let (rows, columns) = (self.subsets(matrix.rows, size)?, self.subsets(matrix.columns, size)?);
        self.charge(rows.len().saturating_mul(columns.len()))?;
        let mut expansion = Expansion::new(matrix);
        let pairs = rows.iter().flat_map(|rows| columns.iter().map(move |columns| (rows, columns)));
        let entries =
            pairs.map(|(rows, columns)| expansion.minor(rows, columns, self)).collect::<Reading<_>>()?;
        Ok(Matrix { rows: rows.len(), columns: columns.len(), entries })
    }

    /// All minors or Pfaffians of one size.
    fn minors(&mut self, value: &Value, size: usize, are_pfaffians: bool) -> Reading<Value> {
        let mut matrix = self.expandable(value, Some(size), are_pfaffians)?;
        let dialect = self.dialect;
        if dialect == Dialect::Macaulay2 && !are_pfaffians {
            // There the rows run fastest.
            matrix = matrix.transpose();
        }
        let Matrix { rows, columns, entries: mut found } = if are_pfaffians {
            let (subsets, mut expansion) = (self.subsets(matrix.rows, size)?, Expansion::new(&matrix));
            let pfaffians =
                subsets.iter().filter(|_| size.is_multiple_of(2)).map(|rows| expansion.pfaffian(rows, self));
            let entries: Vec<_> = pfaffians.collect::<Reading<_>>()?;
            Matrix { rows: 1, columns: entries.len(), entries }
        } else {
            self.exterior_power(&matrix, size)?
        };
        let is_ideal = matches!(dialect, Dialect::Macaulay2 | Dialect::Singular);
        let is_known = dialect == Dialect::Macaulay2
            || matches!(dialect, Dialect::Python | Dialect::Mathematica) && !are_pfaffians;
        if !is_known {
            let kind = if are_pfaffians { "Pfaffians" } else { "minors" };
            self.scope.note(format!("the {kind} are listed by rows, then by columns; the script's own system may give another sequence and other signs"));
        }
        for scalar in &mut found {
            if size <= 1 + usize::from(are_pfaffians) {
                // It is an entry of the matrix, which must not be marked.
                *scalar = self.scope.add_factor(self.at, false, Code::Scalar(*scalar))?;
            }
            let entry = self.scope.scalar_mut(*scalar);
            (entry.is_omitted_if_zero, entry.is_unplaced) = (is_ideal, is_ideal || !is_known);
        }
        let shape = match dialect {
            Dialect::Mathematica if !are_pfaffians => Shape::Matrix { rows, columns },
            _ if is_ideal => Shape::Ideal,
            _ => Shape::List,
        };
        self.list_of(shape, found)
    }
}
