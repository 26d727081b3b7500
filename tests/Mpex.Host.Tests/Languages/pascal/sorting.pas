{ Sorts names in packed arrays, with routines that call each other, and PACK and UNPACK. }
program sorting(output);
label 1;
const count = 7;
type name = packed array [1..5] of char;
var
  names: array [1..count] of name;
  letters: array [0..9] of char;
  grid: array [1..3, 'a'..'c'] of integer;
  i: integer;
  c: char;

procedure sort(low, high: integer); forward;

procedure split(low, high: integer);
var i, last: integer; t: name;
begin
  last := low;
  for i := low + 1 to high do
    if names[i] < names[low] then
    begin
      last := last + 1;
      t := names[i]; names[i] := names[last]; names[last] := t
    end;
  t := names[low]; names[low] := names[last]; names[last] := t;
  sort(low, last - 1); sort(last + 1, high)
end;

procedure sort;
begin if low < high then split(low, high) end;

begin
  names[1] := 'pear '; names[2] := 'fig  '; names[3] := 'apple';
  names[4] := 'plum '; names[5] := 'peach'; names[6] := 'Lime ';
  for i := 0 to 9 do letters[i] := chr(ord('a') + 2 * i);
  pack(letters, 3, names[7]);
  sort(1, count);
  for i := 1 to count do write(names[i]:6);
  writeln;
  unpack(names[2], letters, 5);
  for i := 0 to 9 do write(letters[i]);
  writeln;
  for i := 1 to 3 do for c := 'a' to 'c' do grid[i][c] := i * ord(c);
  for i := 1 to 3 do
    for c := 'a' to 'c' do
      if grid[i, c] > 195 then begin writeln(i:1, c, grid[i, c]:4); goto 1 end;
  writeln('none');
1:
end.
