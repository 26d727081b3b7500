{ Variant records, WITH, and structures passed by value. }
program shapes(output);
type
  kind = (square, box, dot);
  point = record x, y: -100..100 end;
  tiny = packed record a, b, c: char end;
  shape = record
    origin: point;
    mark: tiny;
    case form: kind of
      square: (side: integer);
      box: (corner: point; filled: boolean);
      dot: ()
  end;
var
  all: array [kind] of shape;
  k: kind;

function area(s: shape): integer;
begin
  with s, origin do
  begin
    case form of
      square: area := sqr(side);
      box: area := abs((corner.x - x) * (corner.y - y));
      dot: area := 0
    end;
    x := 0
  end
end;

procedure spell(t: tiny; p: point);
begin
  t.b := '-'; p.y := -p.y;
  write(t.a, t.b, t.c, p.x:4, p.y:4)
end;

begin
  for k := square to dot do
    with all[k] do
    begin
      form := k; origin.x := 10 * ord(k) - 5; origin.y := 3;
      mark.a := chr(ord('A') + ord(k)); mark.b := '+'; mark.c := succ(mark.a)
    end;
  all[square].side := 12;
  all[box].corner := all[square].origin; all[box].corner.y := 50;
  for k := square to dot do
  begin
    spell(all[k].mark, all[k].origin);
    writeln(area(all[k]):6, all[k].origin.x:4, all[k].mark.b:2)
  end
end.
