{ Backtracking, with arrays whose bounds are negative. }
program queens(output);
const n = 7;
var
  row: array [1..n] of 1..n;
  free: array [1..n] of boolean;
  rising: array [2..14] of boolean;
  falling: array [-6..6] of boolean;
  i, found: integer;

procedure show;
var i: integer;
begin
  for i := 1 to n do write(row[i]:2);
  writeln
end;

procedure place(column: integer);
var r: integer;
begin
  for r := 1 to n do
    if free[r] and rising[column + r] and falling[column - r] then
    begin
      row[column] := r;
      free[r] := false; rising[column + r] := false; falling[column - r] := false;
      if column < n then place(column + 1)
      else
      begin
        found := found + 1;
        if found mod 10 = 1 then show
      end;
      free[r] := true; rising[column + r] := true; falling[column - r] := true
    end
end;

begin
  for i := 1 to n do free[i] := true;
  for i := 2 to 2 * n do rising[i] := true;
  for i := n - 1 downto 1 - n do falling[i] := true;
  found := 0;
  place(1);
  writeln(found:1, ' solutions')
end.
