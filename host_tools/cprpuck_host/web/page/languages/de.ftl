### Translated from en.ftl by an AI model. No native speaker has checked it.

language-name = Deutsch
language-direction = ltr
language-credit = Diese Übersetzung stammt von einem KI-Modell. Niemand mit Deutsch als Muttersprache hat sie geprüft.

title = Herzdruckmassage üben
safety-warning = Nur an einer Puppe oder einem Kissen üben. Nie an Menschen.
safety-emergency = Wähle im Notfall den Notruf.
hold-picture = Richtig: Das Handy ist oben auf den Händen befestigt, über dem Handballen. Falsch: Es liegt unter den Händen.
hold-right = Über dem Handballen
hold-wrong = Nie unter den Händen
hold-how = Befestige das Handy mit Schweißband oder Haargummis auf dem Rücken der oberen Hand: die Schrift zu dir, seine Mitte möglichst genau über dem Handballen.
start-lesson = Wiederbelebung in 3 Minuten lernen
start-practice = Übung starten
start-test = Test machen
watch = Simulierten Helfer ansehen
choose-patient = Puppe
choose-ratio = Beatmung
choose-length = Testdauer
choose-unit = Tiefe in
choose-language = Sprache
choose-sound = Ton
patient-adult = Erwachsener
patient-child = Kind
patient-infant = Baby
breaths-none = Ohne Beatmung
breaths-after = 2 Beatmungen nach { $count }
length-seconds = { $seconds } s
length-minutes = { $minutes } min
unit-mm = mm
    .name = Millimeter
unit-in = Zoll
    .name = Zoll
earlier = Frühere Versuche
update-ready = Neue Version verfügbar. Jetzt laden
limits = Was der Trainer erkennt und was nicht
    .lines =
        Er misst, wie weit sich das Handy bewegt. Lege Puppe oder Kissen auf den Boden: Das Nachgeben eines Betts würde als Drucktiefe zählen.
        Befestige das Handy bei einer Babypuppe an der Hand, die drückt.
        Er erkennt weder Abstützen auf dem Brustkorb noch die Lage der Hände oder Beatmungen.
        Er ist kein Medizinprodukt, und ein bestandener Test ist kein Zertifikat.
        Die Versuche bleiben in diesem Browser. Nichts wird gesendet, außer du trittst einem Kurs bei.
licences = Version { $version } und Lizenzen

coaching = Training
simulated = Simulierter Helfer.
simulated-nobody = Es wird niemand gemessen.
simulated-no-sensor = Dieser Computer hat keinen Bewegungssensor. Öffne diese Seite zum Üben auf einem Handy.
cue-waiting = Warten auf den Sensor
cue-ready = Mach dich bereit
    .spoken = Mach dich bereit
cue-start = Jetzt drücken
    .spoken = Fang an zu drücken
    .tip = Noch kein Drücken erkannt. Drücke kräftig, bei jedem Ton einmal.
cue-idle = Drück weiter
cue-paused = Pausiert
cue-testing = Mach weiter
cue-time_up = Zeit ist um
    .spoken = Die Zeit ist um. Stopp
cue-good = Gut
    .spoken = Gut so
    .tip = Genau so. Mach weiter, bis der Balken voll ist.
cue-harder = Fester
    .spoken = Fester drücken
    .tip = Drücke tiefer. Halte die Arme gestreckt und nutze dein Körpergewicht.
cue-softer = Nicht so tief
    .spoken = Nicht so tief
    .tip = Drücke etwas weniger tief: Ziele zwischen die beiden Linien.
cue-release = Entlasten
    .spoken = Ganz entlasten
    .tip = Lass den Brustkorb nach jedem Drücken ganz hochkommen.
cue-faster = Schneller
    .spoken = Schneller
    .tip = Schneller: bei jedem Ton einmal drücken, fast zweimal pro Sekunde.
cue-slower = Langsamer
    .spoken = Langsamer werden
    .tip = Langsamer: bei jedem Ton nur einmal drücken.
cue-steady = Gleichmäßig
    .spoken = Gleichmäßig bleiben
    .tip = Drücke jedes Mal so wie zuvor.
cue-unsure = Unklar: mach weiter
    .tip = Das Handy kann so nicht messen. Befestige es gut und drücke senkrecht nach unten.
cue-resume = Wieder drücken
    .spoken = Druckmassage fortsetzen
cue-switch = Wechseln
    .spoken = Helfer wechseln
cue-breathe = Zweimal beatmen
    .spoken = Zweimal beatmen
cue-fault = Kein Signal: mach weiter
    .spoken = Kein Signal. Mach weiter
test-briefing = Knie dich hin und setze die Hände auf. Es gibt keinen Takt und keine Tipps. Die Zeit läuft ab dem ersten Drücken: Mach weiter, bis sie um ist.
live-depth = { $unit } tief
live-rate = pro Min. ({ $band })
live-count = Mal gedrückt
live-count-of = von { $count }
live-count-over = über { $count }
stop = Stopp
stop-checking = Stillhalten …
stop-refused = Noch Bewegung. Tippe erneut
warning-screen = Dieser Browser kann das Display nicht anlassen. Stelle die automatische Sperre auf 5 Minuten oder mehr.
warning-voice = Dieses Handy hat keine deutsche Stimme. Hinweise sind daher Tonfolgen.
warning-sound = Der Ton ist aus. Tippe zum Einschalten aufs Display.

trouble-slow = Der Sensor dieses Handys ist zu langsam. Die Drucktiefe ist daher ungenau und wird nicht bewertet. Tempo und Anzahl stimmen trotzdem. Es kann helfen, den Energiesparmodus auszuschalten.
trouble-polled = Dieser Browser liest den Sensor unregelmäßig aus. Die Drucktiefe ist daher ungenau und wird nicht bewertet. Tempo und Anzahl stimmen trotzdem.
trouble-scale = Der Sensor dieses Handys misst die Schwerkraft falsch. Die Drucktiefe ist daher zu ungenau, um sie anzuzeigen.
trouble-useless = Der Sensor dieses Handys ist viel zu langsam: Selbst die Anzahl ist ungenau. Versuche es mit einem anderen Browser oder Handy.
trouble-clipping = Einige Kompressionen waren für den Sensor dieses Handys zu ruckartig. Ihre Tiefe wird daher nicht bewertet.
trouble-gaps = Die Messwerte haben Lücken, und Kompressionen nahe einer Lücke werden nicht bewertet. Versuche, andere Apps zu schließen.
trouble-rocking = Deine Hand kippelt, daher ist die Drucktiefe unsicher. Drücke senkrecht, ohne die Hand zu kippen, und halte das Handy über dem Handballen.
trouble-interrupted = Der Sensor wurde unterbrochen. Alles davor bleibt erhalten. Lass diese Seite im Vordergrund.

kind-practice = Übung
kind-test = Test über { $length }
kind-lesson = Erste Lektion
kind-simulated = Simulierter Helfer
verdict-passed = Bestanden
verdict-failed = Nicht bestanden
verdict-unjudged = Nicht bewertbar
verdict-lesson-finished = Lektion abgeschlossen
verdict-lesson-unfinished = Lektion nicht abgeschlossen
score-out-of = von 100
score-none = Keine Punktzahl
miss-depth-low = { $percent } % der Kompressionen waren nicht tief genug.
miss-depth-high = { $percent } % der Kompressionen waren zu tief.
miss-rate_by_time-low = Du hast in { $percent } % der Zeit zu langsam gedrückt.
miss-rate_by_time-high = Du hast in { $percent } % der Zeit zu schnell gedrückt.
miss-rate-low = { $percent } % der Kompressionen waren zu langsam.
miss-rate-high = { $percent } % der Kompressionen waren zu schnell.
reason-most_right = Zum Bestehen müssen mindestens { $needed } % stimmen.
reason-no_compressions = Es wurden keine Kompressionen erkannt.
reason-walking = Die Bewegung sieht nach Gehen aus, nicht nach Herzdruckmassage.
reason-unsure = { $unsure } von { $count } Kompressionen { $unsure ->
        [one] ließ
       *[other] ließen
    } sich nicht sicher messen.
reason-too_few = Zu wenige Kompressionen für eine Bewertung: nur { $count }.
reason-sensor_fault = Der Sensor lieferte { $seconds } s lang nichts Brauchbares.
reason-cut_short = Der Test wurde nach { $seconds } von { $test_seconds } s abgebrochen.
reason-unfinished = Der Test wurde nicht beendet.
reason-low_score = Die Punktzahl liegt unter { $needed }.
reason-wrong_cycles = Die Beatmungspausen kamen nicht alle { $count } Kompressionen.
reason-skipped_breaths =
    Die Beatmung nach { $count } Kompressionen wurde { $times ->
        [one] einmal
       *[other] { $times }-mal
    } ausgelassen.
reason-not_all_at_once = Nur bei { $percent } % der Kompressionen stimmten Tiefe und Tempo zugleich; nötig sind { $needed } %.
reason-stopped = Du hast nach { $seconds } von { $test_seconds } s aufgehört zu drücken.
reason-long_pause = Eine Pause dauerte { $seconds } s; die Grenze liegt bei { $limit } s.
reason-hands_off = Du hast { $percent } % der Zeit gedrückt; nötig sind { $needed } %.
advice-depth = Als Nächstes üben: Drucktiefe
    .how = Drücke senkrecht nach unten, jedes Mal gleich: Ziel sind { $band } { $unit }.
    .low = Drücke tiefer: Ziel sind { $band } { $unit }.
    .high = Drücke weniger tief: Ziel sind { $band } { $unit }.
advice-rate = Als Nächstes üben: Tempo
    .how = Folge dem Takt, 100 bis 120 Mal pro Minute, und bleib gleichmäßig.
    .low = Drücke schneller: Übe mit dem Takt, 100 bis 120 Mal pro Minute.
    .high = Drücke langsamer: Übe mit dem Takt, 100 bis 120 Mal pro Minute.
advice-hands_on = Als Nächstes üben: am Brustkorb bleiben
    .how = Mach bis zum Ende weiter und halte jede Pause unter 10 Sekunden.
advice-ratio = Als Nächstes üben: bis zur Beatmung zählen
    .how = Zähle laut und unterbrich bei der eingestellten Zahl für zwei Beatmungen.
advice-longer = Als Nächstes: durchhalten
    .how = Alles hat gestimmt. Versuche, das in einem Test über zwei Minuten durchzuhalten.
advice-refresh = Als Nächstes: in Übung bleiben
    .how = Alles hat gestimmt. Das Können lässt binnen Monaten nach, also übe in ein paar Wochen wieder.
not-kept = Dieser Browser konnte den Versuch nicht speichern. Speichere ihn als Datei, wenn du ihn behalten willst.
cut-short = Die Seite wurde während dieses Versuchs geschlossen. Das wurde bis dahin aufgezeichnet.
again = Nochmal
done = Fertig
save = Datei speichern
save-failed = Die Datei ließ sich nicht teilen. Versuche es erneut.
save-why = Für eine volle Auswertung speichere die Datei und übergib sie an:
forget = Versuch löschen
forget-sure = Diesen Versuch löschen?
result-depth = { $unit }, typisch
result-rate = pro Min., typisch
result-uncovered = Nicht gemessen: ob der Brustkorb ganz entlastet wurde, ob die Unterlage fest war, und die Beatmung.
result-unsure = Graue Kompressionen wurden nicht sicher gemessen.
result-untimed = Dieser Browser meldet nicht, wann jeder Wert gemessen wurde. Eine einzelne Kompression kann daher etwas abweichen.
result-no-gyro = Dieses Handy hat seine Drehung nicht gemeldet. Eine kippelnde Hand bliebe daher unbemerkt und kann die gemessene Tiefe um einen Zentimeter erhöhen.
plot = Tiefe und Tempo jeder Kompression im Verlauf
plot-depth = Drucktiefe, { $unit }
plot-rate = Tempo, pro Minute

lesson-step = Schritt { $step } von { $steps }
lesson-leave = Lektion verlassen
lesson-next = Weiter
lesson-start = Start
lesson-passed = Gut gemacht. Hör auf und ruh dich aus.
lesson-check = Prüfen und Hilfe rufen
    .picture = Ein Helfer kniet neben einer Person am Boden und rüttelt an ihrer Schulter.
    .lines =
        Lege deine Puppe oder ein festes Kissen auf den Boden. Stell dir vor, ein Erwachsener ist zusammengebrochen. Tu nur so: Rufe nicht wirklich an.
        Prüfe, ob Gefahr besteht. Rüttle an den Schultern und rufe: „Ist alles in Ordnung?“
    .question = Keine Antwort. Was tust du?
answer-wait = Warten, bis die Person aufwacht
    .why = Jede Minute zählt. Wer nicht reagiert, braucht sofort Hilfe.
answer-call = Den Notruf wählen
answer-water = Wasser zu trinken geben
    .why = Wer nicht reagiert, kann daran ersticken. Hol Hilfe.
lesson-call = Atmung prüfen
    .picture = Ein Handy liegt mit eingeschaltetem Lautsprecher neben der Person, der Helfer beobachtet den Brustkorb.
    .lines =
        Tu nur so, als würdest du anrufen, mit Lautsprecher. Lass jemanden einen Defibrillator (AED) holen.
        Beobachte den Brustkorb höchstens 10 Sekunden lang, während es klingelt.
    .question = Die Person schnappt nur ab und zu nach Luft. Was tust du?
answer-breathing = Nichts: Sie atmet ja
    .why = Schnappatmung ist keine normale Atmung. Sie ist ein Zeichen für einen Herzstillstand.
answer-pulse = Den Puls fühlen
    .why = Der Puls ist schwer zu beurteilen, und die Suche kostet Zeit.
answer-press = Herzdruckmassage beginnen
lesson-hands = Hände aufsetzen
    .picture = Ein Oberkörper von oben, mit vier markierten Stellen.
    .lines =
        Die Person muss auf dem Rücken liegen, auf festem Boden. Knie dich neben den Brustkorb.
        Setze einen Handballen (den Teil der Handfläche am Handgelenk) auf die Mitte des Brustkorbs, auf die untere Hälfte des Brustbeins. Lege die andere Hand obendrauf und verschränke die Finger.
    .question = Tippe dorthin, wo der Handballen hingehört.
answer-high = Direkt unter dem Hals
    .why = Zu hoch. Geh hinunter zur unteren Hälfte des Brustbeins.
answer-centre = Die Mitte des Brustkorbs
answer-side = Die linke Seite des Brustkorbs
    .why = Das sind die Rippen. Drücke in der Mitte, auf das Brustbein.
answer-belly = Der Bauch
    .why = Zu weit unten: Das ist der Bauch. Geh hinauf aufs Brustbein.
lesson-phone = Handy befestigen
    .lines =
        Das Handy ist nur zum Üben da. Es darf kein Gewicht darauf lasten.
lesson-rate = Das Tempo finden
    .picture = Der Helfer drückt und entlastet im Takt.
    .lines =
        Halte die Arme gestreckt, die Schultern über den Händen.
        Drücke bei jedem Ton einmal: 100 bis 120 Mal pro Minute. Drücke kräftig; die genaue Tiefe kommt danach.
lesson-depth = Die Drucktiefe finden
    .picture = Gestreckte Arme drücken den Brustkorb 5 bis 6 cm tief ein.
    .lines =
        Drücke senkrecht 5 bis 6 cm tief (2 bis 2,4 Zoll). Dafür brauchst du dein Körpergewicht.
        Lass den Brustkorb jedes Mal ganz hochkommen, ohne die Hände abzuheben.
lesson-together = Beides zusammen
    .picture = Gestreckte Arme drücken den Brustkorb im Takt 5 bis 6 cm tief ein.
    .lines =
        Halte jetzt Tempo und Drucktiefe etwa eine halbe Minute lang.
        Dieser Schritt ergibt deine Punktzahl.
lesson-retry = Noch nicht ganz
lesson-keep-going = Drücke weiter, bis der Balken voll ist.
lesson-retry-skip = Schritt überspringen
emergency = Im echten Notfall
    .lines =
        Keine Reaktion? Wähle den Notruf, schalte den Lautsprecher ein und folge den Anweisungen. Lass einen Defibrillator (AED) holen.
        Normale Atmung? Bringe die Person in die Seitenlage und beobachte sie weiter.
        Keine normale Atmung, nur Schnappatmung oder im Zweifel? Lege sie auf den Rücken und drücke auf die Mitte des Brustkorbs: 5 bis 6 cm (2 bis 2,4 Zoll) tief, 100 bis 120 Mal pro Minute. Benutze diese Seite nicht.
        Sobald der Defibrillator da ist, schalte ihn ein und folge seinen Anweisungen.
        Mach weiter, bis Hilfe dich ablöst oder die Person aufwacht oder normal atmet.
        Beatme nach jeweils 30 Kompressionen zweimal, wenn du es gelernt hast. Besonders wichtig ist das bei Kindern und nach Ertrinken.
emergency-source = Dies folgt den Leitlinien 2025 des European Resuscitation Council und der American Heart Association für Erwachsene. Keiner von beiden hat es geprüft, und es ersetzt keinen Kurs.

name-title = Dein Name
name-for-file = Er steht in den Dateien, die du speicherst, damit die Kursleitung weiß, von wem sie sind.
name-for-class = Die Kursleitung sieht deinen Namen und erhält eine Aufzeichnung von jedem deiner Versuche.
name-pick = Aus der Liste wählen
name-type = Name
name-keep = Namen übernehmen
name-add = Namen in die Datei eintragen
name-change = Name: { $name }. Ändern
class-join = Kurs beitreten
class-member = { $name }, Nummer { $number }
class-rename = Namen ändern
class-hand-over = Handy an jemanden weitergeben
class-back-to = Zurück zu { $name }
class-round = Vorgabe der Kursleitung: { $kind }
class-tap = Die Kursleitung hat gestartet. Tippe auf die grüne Taste.
class-stay-awake = Tippe einmal auf den Bildschirm, damit er während des Kurses anbleibt.
class-offline = Der Computer der Kursleitung ist nicht erreichbar. Prüfe, ob du in seinem WLAN bist.
hand-in-due = Noch nicht abgegeben. Das geschieht von selbst, solange diese Seite offen und im WLAN des Kurses ist.
hand-in-stored = Abgegeben.
hand-in-refused = Der Computer der Kursleitung hat diesen Versuch nicht angenommen. Speichere die Datei und sag der Kursleitung Bescheid.
refused-wrong_link = Dieser Link gehört nicht zu diesem Kurs. Scanne den Code erneut.
refused-removed = Die Kursleitung hat dich aus dem Kurs entfernt.
refused-closed = Die Kursleitung hat den Kurs für neue Teilnehmende geschlossen.
refused-class_full = Der Kurs ist voll.
refused-bad_name = Bitte gib einen Namen an.

retry = Erneut versuchen
back = Zurück
problem-refused = Diese Seite darf den Bewegungssensor nicht nutzen
    .lines =
        Auf dem iPhone: Schließe den Browser ganz, öffne diese Seite erneut, starte und wähle „Erlauben“.
        Unter Android: Tippe auf das Symbol neben der Adresse und lass „Bewegungssensoren“ zu. Fehlt der Eintrag, sieh in den Einstellungen des Browsers unter „Website-Einstellungen“ nach.
problem-insecure = Diese Seite ist nicht sicher und erhält daher keine Bewegungsdaten
    .lines =
        Öffne sie über eine Adresse, die mit https:// beginnt.
        Um sie von einem Computer im selben Netzwerk bereitzustellen, führe aus: cprpuck web --serve --lan
problem-absent = Kein Bewegungssensor gefunden
    .lines =
        Öffne diese Seite auf einem Handy, in Safari, Chrome oder Firefox und nicht in einer anderen App.
        Falls dies ein Handy ist, suche in den Website-Einstellungen des Browsers nach „Bewegungssensoren“ und lass sie zu.
problem-silent = Der Bewegungssensor sendet nichts
    .lines =
        Bewege das Handy: Das Training beginnt, sobald der Sensor sendet.
        Wenn nichts passiert, schalte den Energiesparmodus (iPhone: Stromsparmodus) aus und lade die Seite neu.
problem-unsupported = Der Trainer läuft in diesem Browser nicht
    .lines =
        Er braucht Safari 16.4, Chrome 110 oder Firefox 115 oder neuer, mit aktiviertem WebAssembly.
        Ist auf dem iPhone der Blockierungsmodus an, schalte ihn für diese Website aus.
problem-elsewhere = Dieser Kurs ist jetzt in einem anderen Tab geöffnet
    .lines = Mach dort weiter, oder tippe auf „Erneut versuchen“, um diesen Tab zu nutzen.
problem-broken = Der Trainer wurde durch einen Fehler beendet
    .lines = Die Aufzeichnung findest du unter „Frühere Versuche“. Lade die Seite neu, um weiterzumachen.
