### The phone page's words, in Fluent (https://projectfluent.org). The English for the coach's cues and the
### grader's reasons is in the tables of cprpuck_host/vocabulary, and is added when the page is built.
### To add a language, translate both into a file named for its tag, such as it.ftl or pt-PT.ftl.
### Any other language's file shows every id.

language-name = English
# ltr or rtl
language-direction = ltr
# Say here who translated this file, and who has checked it.
language-credit = The other languages were translated by an AI model. No native speaker has checked them.

## The first screen

title = CPR practice coach
safety-warning = For practice on a manikin or a cushion. Never on a person.
safety-emergency = In an emergency, call your emergency number for help.
hold-picture = Right: the phone is strapped on top of the hands, over the heel of the hand. Wrong: it is under the hands.
hold-right = Over the heel of the hand
hold-wrong = Never under the hands
hold-how = Strap the phone to the back of your top hand with a sweatband or hair ties: text facing you, its middle as near over the heel of the hand as you can.
start-lesson = New to CPR? Learn it in 3 minutes
start-practice = Start practice
start-test = Take a test
watch = Watch a simulated rescuer
choose-patient = Manikin
choose-ratio = Rescue breaths
choose-length = Test length
choose-unit = Depth in
choose-language = Language
choose-sound = Sound
patient-adult = Adult
patient-child = Child
patient-infant = Baby
breaths-none = No breaths
breaths-after = 2 breaths after { $count }
length-seconds = { $seconds } s
length-minutes = { $minutes } min
unit-mm = mm
    .name = Millimetres
unit-in = in
    .name = Inches
earlier = Earlier attempts
update-ready = A new version is ready. Load it
limits = What it can and cannot tell
    .lines =
        It measures how far the phone travels. Put the manikin or cushion on the floor: a bed’s give would count as depth.
        For a baby manikin, strap the phone to the hand that presses.
        It cannot feel leaning, where your hands are, or breaths.
        It is not a medical device, and a pass is not a certificate.
        Attempts stay in this browser. Nothing is sent anywhere, unless you join a class.
licences = Version { $version } and licences

## A practice or a test. A cue is shown large; `.spoken` is said aloud, and `.tip` explains it in the lesson.

coaching = Coaching
simulated = Simulated rescuer.
simulated-nobody = Nobody is being measured.
simulated-no-sensor = This computer has no motion sensor. To be coached, open this page on a phone.
cue-waiting = Waiting for the sensor
cue-ready = Get ready
    .spoken = Get ready
cue-start = Start pressing
    .spoken = Start pressing
    .tip = No pushes have been felt yet. Push down firmly, once on every beat.
cue-paused = Paused
cue-testing = Keep going
cue-time_up = Time is up
    .spoken = Time is up. Stop
test-briefing = Kneel, and place your hands. There will be no beat and no hints. The clock starts at your first push: keep going until time is up.
live-depth = { $unit } deep
live-rate = a minute ({ $band })
live-count = pushes
live-count-of = of { $count }
live-count-over = over { $count }
stop = Stop
stop-checking = Hold still…
stop-refused = Still moving. Tap again
warning-screen = This browser cannot keep the screen on. Set the phone’s screen lock to 5 minutes or more.
# Name this file's own language.
warning-voice = This phone has no English voice, so cues are short tunes.
warning-sound = The sound has stopped. Tap the screen to bring it back.

## When the phone's sensor falls short

trouble-slow = This phone’s sensor is too slow, so its depths are rough and are not judged. The rate and the count still hold. Turning battery saving off may help.
trouble-polled = This browser reads the phone’s sensor unevenly, so its depths are rough and are not judged. The rate and the count still hold.
trouble-scale = This phone’s sensor measures gravity wrongly, so its depths are too rough to show.
trouble-useless = This phone’s sensor is far too slow: even the count is rough. Try another browser or phone.
trouble-clipping = Some pushes were too sharp for this phone’s sensor, so their depths are not judged.
trouble-gaps = The sensor’s readings have gaps, and pushes near one are not judged. Try closing other apps.
trouble-rocking = Your hand rocks, so the depth is unsure. Push straight down without tilting it, and keep the phone over the heel of your hand.
trouble-interrupted = The sensor was interrupted. Everything before is kept. Keep this page in front.

## The result

kind-practice = Practice
kind-test = Test of { $length }
kind-lesson = First lesson
kind-simulated = Simulated rescuer
verdict-passed = Passed
verdict-failed = Not passed
verdict-unjudged = Could not be judged
verdict-lesson-finished = Lesson finished
verdict-lesson-unfinished = Lesson not finished
score-out-of = out of 100
score-none = No score
# These two are for results that releases up to 0.5.0 stored.
miss-rate-low = { $percent }% of pushes were too slow.
miss-rate-high = { $percent }% of pushes were too fast.
reason-most_right = To pass, at least { $needed }% must be right.
# `.low` and `.high` are for misses that were mostly on that side, and `.how` for the rest.
advice-depth = Practise next: depth
    .how = Press straight down, the same each time: aim for { $band } { $unit }.
    .low = Push deeper: aim for { $band } { $unit }.
    .high = Push less deep: aim for { $band } { $unit }.
advice-rate = Practise next: rate
    .how = Follow the beat, at 100 to 120 a minute, and keep it even.
    .low = Push faster: practise with the beat, at 100 to 120 a minute.
    .high = Push more slowly: practise with the beat, at 100 to 120 a minute.
advice-hands_on = Practise next: staying on the chest
    .how = Keep going to the end, and keep every pause under 10 seconds.
advice-ratio = Practise next: counting to the breaths
    .how = Count aloud, and stop for two breaths at the set number.
advice-longer = Next: keeping it up
    .how = Nothing was amiss. Try to hold that through a test of two minutes.
advice-refresh = Next: keeping the skill
    .how = Nothing was amiss. The skill fades within months, so practise again in a few weeks.
not-kept = This browser would not keep the attempt. Save it as a file if you want it.
cut-short = The page was closed during this attempt. This is what it had recorded.
again = Again
done = Done
save = Save file
save-failed = The file could not be shared. Try again.
save-why = For a full debrief, save the file and give it to this command:
forget = Delete this attempt
forget-sure = Delete this attempt?
result-depth = { $unit }, typical
result-rate = a minute, typical
result-uncovered = Not measured: whether the chest rose fully (recoil), whether the surface was firm, and breaths.
result-unsure = Grey pushes were not measured surely.
result-untimed = This browser does not say when each reading was taken, so a single push may read a little off.
result-no-gyro = This phone did not say how it turned, so a rocking hand would go unnoticed, and can add a centimetre to the depth.
plot = Each push’s depth and rate, over time
plot-depth = Depth, { $unit }
plot-rate = Rate, a minute

## The first lesson. Each `.lines` is a list, a line to an item. A wrong answer's `.why` corrects it.

lesson-step = Step { $step } of { $steps }
lesson-leave = Leave the lesson
lesson-next = Next
lesson-start = Start
lesson-passed = Well done. Stop and rest.
lesson-check = Check, and call for help
    .picture = A rescuer kneels beside someone on the floor, and shakes their shoulder.
    .lines =
        Put your manikin or a firm cushion on the floor. Imagine that an adult has collapsed. Only pretend: make no real call.
        Check that it is safe. Shake the shoulders, and shout “Are you all right?”
    .question = There is no answer. What do you do?
answer-wait = Wait for them to wake
    .why = Every minute counts. Someone who does not respond needs help now.
answer-call = Call the emergency number
answer-water = Give them water
    .why = Someone who does not respond could choke on it. Get help.
lesson-call = Check the breathing
    .picture = A phone on speaker lies beside the person, while the rescuer watches the chest.
    .lines =
        Pretend to call, with the phone on speaker. Send someone for a defibrillator (AED).
        While it rings, watch the chest for up to 10 seconds.
    .question = They only gasp now and then. What do you do?
answer-breathing = Nothing: they are breathing
    .why = Gasping is not normal breathing. It is a sign that the heart has stopped.
answer-pulse = Feel for a pulse
    .why = A pulse is hard to judge, and looking for one loses time.
answer-press = Start chest compressions
lesson-hands = Place your hands
    .picture = A chest from above, with four places marked.
    .lines =
        They must lie on their back, on a firm surface. Kneel beside the chest.
        The heel of one hand (the base of the palm) goes on the centre of the chest, on the lower half of the breastbone. Put your other hand on top, and lace your fingers.
    .question = Tap where the heel of the hand goes.
answer-high = Just below the neck
    .why = Too high. Go down to the lower half of the breastbone.
answer-centre = The centre of the chest
answer-side = The left side of the chest
    .why = Those are ribs. Press in the centre, on the breastbone.
answer-belly = The belly
    .why = Too low: that is the belly. Go up onto the breastbone.
lesson-phone = Strap on the phone
    .lines =
        The phone is only for practice. No weight may go through it.
lesson-rate = Find the rate
    .picture = The rescuer pushes down and lets up, to a beat.
    .lines =
        Keep your arms straight, with your shoulders over your hands.
        Push once on every beat: 100 to 120 a minute. Push firmly; the exact depth comes next.
lesson-depth = Find the depth
    .picture = Straight arms push the chest down by 5 to 6 cm.
    .lines =
        Push straight down by 5 to 6 cm (2 to 2.4 inches). It takes your body’s weight.
        Let the chest come all the way up each time, with your hands still on it.
lesson-together = Put them together
    .picture = Straight arms push the chest down by 5 to 6 cm, to a beat.
    .lines =
        Now keep both the rate and the depth for about half a minute.
        This step gives your score.
lesson-retry = Not there yet
lesson-keep-going = Keep pushing until the bar is full.
lesson-retry-skip = Skip this step
emergency = In a real emergency
    .lines =
        No response? Call your emergency number on speaker, and do as they say. Send someone for a defibrillator (AED).
        Breathing normally? Roll them onto their side, and keep watching.
        Not breathing normally, only gasping, or in doubt? Lay them on their back, and push on the centre of the chest: 5 to 6 cm (2 to 2.4 inches) deep, 100 to 120 a minute. Do not use this page.
        When the defibrillator comes, switch it on and do as it says.
        Keep going until help takes over, or the person wakes or breathes normally.
        Give two breaths after every 30 pushes if you are trained. They matter most for a child, or after drowning.
emergency-source = This follows the 2025 guidelines of the European Resuscitation Council and the American Heart Association, for an adult. Neither has checked it, and it does not replace a course.

## Names, and a class

name-title = Your name
name-for-file = It goes into the files that you save, so that an instructor knows whose they are.
name-for-class = The instructor will see your name, and get a recording of each of your attempts.
name-pick = Pick it from the list
name-type = Name
name-keep = Keep this name
name-add = Add your name to the file
name-change = Name: { $name }. Change it
class-join = Join the class
class-member = { $name }, number { $number }
class-rename = Change name
class-hand-over = Pass the phone to someone else
class-back-to = Back to { $name }
class-round = The instructor has set: { $kind }
class-tap = The instructor has started. Tap the green button.
class-stay-awake = Tap the screen once, so that it stays on for the class.
class-offline = The instructor’s computer cannot be reached. Check that you are on its Wi-Fi.
hand-in-due = Not handed in yet. It goes by itself while this page is open and on the class’s Wi-Fi.
hand-in-stored = Handed in.
hand-in-refused = The instructor’s computer would not take this attempt. Save the file, and tell the instructor.
refused-wrong_link = This link is not for this class. Scan the code again.
refused-removed = The instructor has removed you from the class.
refused-closed = The instructor has closed the class to newcomers.
refused-class_full = The class is full.
refused-bad_name = Please give a name.

## When the page cannot coach

retry = Try again
back = Back
problem-refused = This page was refused the motion sensor
    .lines =
        On an iPhone: close the browser fully, open this page again, start, and choose Allow.
        On Android: tap the icon beside the address, and allow Motion sensors. If it is not listed, look in the browser’s Settings, under Site settings.
problem-insecure = This page is not secure, so it gets no motion
    .lines =
        Open it at an address that starts with https://.
        To serve it from a computer on the same network, run: cprpuck web --serve --lan
problem-absent = No motion sensor was found
    .lines =
        Open this page on a phone, in Safari, Chrome or Firefox and not inside another app.
        If this is a phone, look in the browser’s site settings for Motion sensors, and allow them.
problem-silent = The motion sensor is sending nothing
    .lines =
        Move the phone: coaching starts as soon as the sensor does.
        If nothing happens, turn battery saving off and load the page again.
problem-unsupported = This browser cannot run the coach
    .lines =
        It needs Safari 16.4, Chrome 110 or Firefox 115, or later, with WebAssembly on.
        On an iPhone in Lockdown Mode, turn that off for this site.
problem-elsewhere = This class is now open in another tab
    .lines = Carry on in that tab, or tap Try again to use this one.
problem-broken = The coach stopped with an error
    .lines = What was recorded is under Earlier attempts. Load the page again to carry on.
